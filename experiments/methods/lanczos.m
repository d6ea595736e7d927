% Classical Lanczos: two reductions an iteration.
% Algorithm 1 of E. Carson and T. Gergelits, arXiv:2103.09210.
v = v1;  u = A*v;
for i = 1:iterations
    alpha = v'*u;
    w = u - alpha*v;
    beta = norm(w);
    old = v;  v = w / beta;
    step(alpha, beta, v);
    u = A*v - beta*old;
end
