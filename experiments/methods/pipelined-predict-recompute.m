% Pipelined predict-and-recompute CG: one reduction, which overlaps two products with A.
% T. Chen and E. Carson, SIAM J. Sci. Comput. 42 (2020), arXiv:1905.01549.
x = x0;  r = b - A*x;  z = M(r);  p = z;
q = A*p;  y = M(q);
for i = 1:iterations
    pq = p'*q;  ry = r'*y;  qy = q'*y;  rz = r'*z;   % one reduction,
    u = A*y;  Mu = M(u);                             % which these do not wait for
    w = A*z;  Mw = M(w);                             % w is recomputed
    alpha = rz / pq;
    x = x + alpha*p;  r = r - alpha*q;  z = z - alpha*y;
    w = w - alpha*u;  Mw = Mw - alpha*Mu;            % the next w is predicted,
    beta = (rz - 2*alpha*ry + alpha^2*qy) / rz;      % and so is the next rz
    step(x, r, alpha, beta);
    p = z + beta*p;  q = w + beta*q;  y = Mw + beta*y;
end
