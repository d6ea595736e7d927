% Lanczos with full reorthogonalisation, by classical Gram-Schmidt done twice.
% B. Parlett, The Symmetric Eigenvalue Problem, chapter 13.
V = v1;  u = A*v1;
for i = 1:iterations
    alpha = V(:, i)'*u;
    w = u - alpha*V(:, i);
    w = w - V*(V'*w);
    w = w - V*(V'*w);
    beta = norm(w);
    V(:, i + 1) = w / beta;
    step(alpha, beta, V(:, i + 1));
    u = A*V(:, i + 1) - beta*V(:, i);
end
