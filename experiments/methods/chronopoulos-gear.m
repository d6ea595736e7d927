% Chronopoulos and Gear's s-step CG: s directions at once, from small systems in the Gram format.
% A. Chronopoulos and C. Gear, J. Comput. Appl. Math. 25 (1989), here in any basis.
% The parameter sweeps solves those systems by so many Gauss-Seidel sweeps; 0 solves them directly.
if ~exist('sweeps', 'var'), sweeps = 0; end
x = x0;  r = b - A*x;
for outer = 1:ceil(iterations / s)
    [Y, B, Z] = basis(r, s + 1);
    Z = Z(:, 1:s);  B = B(:, 1:s);           % A*Z = Y*B
    block(Y);
    G = wide(Z)' * wide(Y);                  % one reduction, with C below
    if outer == 1
        P = Z;  AP = Y*B;  W = G*B;          % W is P'*A*P
    else
        C = wide(AP)' * wide(Z);
        if sweeps == 0
            T = W \ C;
        else
            T = zeros(s);
            for sweep = 1:sweeps, T = tril(W) \ (C - triu(W, 1)*T); end
        end
        P = Z - P*working(T);                % conjugate to the last block's directions
        AP = Y*B - AP*working(T);
        W = G*B - C'*T;
    end
    % The method needs only j = s. The first j directions give CG's iterates in between.
    for j = 1:s
        Wj = W(1:j, 1:j);  g = G(1:j, 1);    % g is P'*r
        if sweeps == 0
            a = Wj \ g;
        else
            a = zeros(j, 1);
            for sweep = 1:sweeps, a = tril(Wj) \ (g - triu(Wj, 1)*a); end
        end
        xj = x + P(:, 1:j)*working(a);
        rj = r - AP(:, 1:j)*working(a);
        step(xj, rj);
    end
    x = xj;  r = rj;
end
