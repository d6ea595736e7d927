% Three-term CG: no directions, and one reduction an iteration.
% H. Rutishauser (1959), in the form of Y. Saad, Iterative Methods for Sparse Linear Systems.
x = x0;  r = b - A*x;  z = M(r);  Az = A*z;
rz = r'*z;  gamma = rz / (z'*Az);
rho = 1;  xold = x;  rold = r;
for i = 1:iterations
    xnew = rho*(x + gamma*z) + (1 - rho)*xold;
    rnew = rho*(r - gamma*Az) + (1 - rho)*rold;
    xold = x;  x = xnew;
    rold = r;  r = rnew;
    z = M(r);  Az = A*z;
    old = rz;  rz = r'*z;  zAz = z'*Az;      % the one reduction
    alpha = rho*gamma;  beta = rz / old;     % those of classical CG
    step(x, r, alpha, beta);
    gamma = rz / zAz;
    rho = 1 / (1 - gamma*beta/alpha);
end
