% s-step CG, with its Gram matrix in the Gram format: one reduction for s iterations.
% E. Carson and T. Gergelits, arXiv:2103.09210, section 7.
% With a preconditioner, Z = M(Y), and p is the direction before M is applied.
x = x0;  r = b - A*x;  p = r;
I = eye(2*s + 1);
for outer = 1:ceil(iterations / s)
    [P, BP, ZP] = basis(p, s + 1);
    [R, BR, ZR] = basis(r, s);
    Y = [P, R];  Z = [ZP, ZR];  B = blkdiag(BP, BR);
    block(Y);
    G = wide(Z)' * wide(Y);                  % the one reduction
    if ~isequal(Z, Y), G = G/2 + G'/2; end
    xc = zeros(2*s + 1, 1);  pc = I(:, 1);  rc = I(:, s + 2);   % coordinates in the basis
    rr = working(G(s + 2, s + 2));
    for j = 1:s
        k = [1:j + 1, s + 1 + (1:j)];        % the columns in use; others may have overflowed
        Bp = B * pc;
        alpha = rr / (pc(k)' * working(G(k, k) * Bp(k)));
        xc = xc + alpha*pc;
        rc = rc - alpha*Bp;
        old = rr;  rr = rc(k)' * working(G(k, k) * rc(k));
        beta = rr / old;
        pc = rc + beta*pc;
        xj = x + Z(:, k)*xc(k);  r = Y(:, k)*rc(k);
        step(xj, r, alpha, beta);
    end
    x = xj;  p = Y*pc;
end
