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
        Bp = B * pc;
        i = find(pc);  k = find(Bp);         % the columns in use; others may have overflowed
        alpha = rr / (pc(i)' * working(G(i, k) * Bp(k)));
        xc = xc + alpha*pc;  i = find(xc);
        rc = rc - alpha*Bp;  k = find(rc);
        old = rr;  rr = rc(k)' * working(G(k, k) * rc(k));
        beta = rr / old;
        pc = rc + beta*pc;
        xj = x + Z(:, i)*xc(i);  r = Y(:, k)*rc(k);
        step(xj, r, alpha, beta);
    end
    x = xj;  p = Y*pc;
end
