% Pipelined CG: its one reduction overlaps M and the product with A.
% P. Ghysels and W. Vanroose, Parallel Comput. 40 (2014).
x = x0;  r = b - A*x;  z = M(r);  Az = A*z;
rz = r'*z;  pAp = z'*Az;
m = M(Az);  Am = A*m;
p = z;  Ap = Az;  q = m;  Aq = Am;           % q is M(Ap)
for i = 1:iterations
    alpha = rz / pAp;
    x = x + alpha*p;
    r = r - alpha*Ap;
    z = z - alpha*q;
    Az = Az - alpha*Aq;
    old = rz;  rz = r'*z;  zAz = z'*Az;      % the one reduction,
    m = M(Az);  Am = A*m;                    % which these do not wait for
    beta = rz / old;
    step(x, r, alpha, beta);
    pAp = zAz - beta*rz/alpha;
    p = z + beta*p;  Ap = Az + beta*Ap;
    q = m + beta*q;  Aq = Am + beta*Aq;
end
