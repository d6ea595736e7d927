% Predict-and-recompute CG: one reduction an iteration.
% T. Chen and E. Carson, SIAM J. Sci. Comput. 42 (2020), arXiv:1905.01549.
x = x0;  r = b - A*x;  z = M(r);  p = z;
for i = 1:iterations
    q = A*p;  y = M(q);
    pq = p'*q;  ry = r'*y;  qy = q'*y;  rz = r'*z;   % one reduction; rz is recomputed
    alpha = rz / pq;
    x = x + alpha*p;  r = r - alpha*q;  z = z - alpha*y;
    beta = (rz - 2*alpha*ry + alpha^2*qy) / rz;      % the next rz is predicted
    step(x, r, alpha, beta);
    p = z + beta*p;
end
