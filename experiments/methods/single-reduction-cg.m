% Single-reduction CG: A*p and p'*A*p come from recurrences.
% A. Chronopoulos and C. Gear, J. Comput. Appl. Math. 25 (1989).
x = x0;  r = b - A*x;  z = M(r);  Az = A*z;
rz = r'*z;  pAp = z'*Az;
p = z;  Ap = Az;
for i = 1:iterations
    alpha = rz / pAp;
    x = x + alpha*p;
    r = r - alpha*Ap;
    z = M(r);  Az = A*z;
    old = rz;  rz = r'*z;  zAz = z'*Az;      % the one reduction
    beta = rz / old;
    step(x, r, alpha, beta);
    pAp = zAz - beta*rz/alpha;
    p = z + beta*p;
    Ap = Az + beta*Ap;
end
