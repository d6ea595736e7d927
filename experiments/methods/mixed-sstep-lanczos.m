% s-step Lanczos, with its Gram matrix in the Gram format: one reduction for s iterations.
% Algorithm 3 of E. Carson and T. Gergelits, arXiv:2103.09210.
v = v1;
I = eye(2*s + 2);
for outer = 1:ceil(iterations / s)
    if outer == 1                            % u = A*v, so one sequence spans the first block
        [Y, B] = basis(v, s + 2);
        vc = I(1:s + 2, 1);  uc = B*vc;      % coordinates in the basis
    else
        [V, BV] = basis(v, s + 1);
        [U, BU] = basis(u, s + 1);
        Y = [V, U];  B = blkdiag(BV, BU);
        vc = I(:, 1);  uc = I(:, s + 2);
    end
    block(Y);
    G = wide(Y)' * wide(Y);                  % the one reduction
    for j = 1:s
        i = find(vc);  k = find(uc);         % the columns in use; others may have overflowed
        alpha = vc(i)' * working(G(i, k) * uc(k));
        wc = uc - alpha*vc;  k = find(wc);
        beta = sqrt(wc(k)' * working(G(k, k) * wc(k)));
        old = vc;  vc = wc / beta;
        uc = B*vc - beta*old;
        v = Y(:, k)*vc(k);
        step(alpha, beta, v);
    end
    u = Y*uc;
end
