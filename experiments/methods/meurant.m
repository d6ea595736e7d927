% Meurant's CG: one reduction an iteration, with a shorter prediction of r'*z.
% G. Meurant, Parallel Comput. 5 (1987), in the form of Chen and Carson, arXiv:1905.01549.
x = x0;  r = b - A*x;  z = M(r);  p = z;
for i = 1:iterations
    q = A*p;  y = M(q);
    pq = p'*q;  qy = q'*y;  rz = r'*z;               % one reduction; rz is recomputed
    alpha = rz / pq;
    x = x + alpha*p;  r = r - alpha*q;  z = z - alpha*y;
    beta = (alpha^2*qy - rz) / rz;                   % the next rz is predicted
    step(x, r, alpha, beta);
    p = z + beta*p;
end
