% Classical CG: two reductions an iteration.
% M. Hestenes and E. Stiefel, J. Res. Nat. Bur. Standards 49 (1952).
x = x0;  r = b - A*x;  z = M(r);  p = z;
rz = r'*z;
for i = 1:iterations
    q = A*p;
    alpha = rz / (p'*q);
    x = x + alpha*p;
    r = r - alpha*q;
    z = M(r);
    old = rz;  rz = r'*z;
    beta = rz / old;
    step(x, r, alpha, beta);
    p = z + beta*p;
end
