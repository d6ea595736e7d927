% Deep-pipelined p(l)-CG: each reduction is needed only l iterations later. The parameter l is 2.
% S. Cools, J. Cornelis and W. Vanroose, IEEE Trans. Parallel Distrib. Syst. 30 (2019).
% As there, it restarts from the true residual when a square root would fail.
if ~exist('l', 'var'), l = 2; end
sigma = (lambda_max + lambda_min)/2 + (lambda_max - lambda_min)/2 * cos((2*(1:l) - 1)*pi/(2*l));
w = 2*l + 1;
x = x0;
while true
    r = b - A*x;  v = M(r);
    zeta = sqrt(r'*v);  v = v / zeta;
    % Column k + 1 of Q is (A - sigma(1))...(A - sigma(k)) times the Lanczos vector. Y keeps the
    % first column of the last l + 1 steps, and U the last column of the last l steps.
    Q = r / zeta;  Qold = zeros(n, l + 1);  z = v;
    Y = zeros(n, l + 1);  U = [zeros(n, l - 1), Q];
    % G is the end of the Cholesky factor of those last columns' Gram matrix. The entries of the
    % tridiagonal matrix at step a are gamma(a + w) and delta(a + w).
    G = eye(w);  dots = [];  gamma = [];  delta = zeros(1, w - 1);  p = zeros(n, 1);
    for i = 0:iterations + l
        a = i - l;
        if a < 0
            Q(:, i + 2) = A*z - sigma(i + 1)*Q(:, i + 1);
        else
            Az = A*z;
            g = dots(:, 1);  dots(:, 1) = [];      % the reduction of l iterations ago
            G = G(2:w, 2:w);                       % steps a + 1 - 2l to a
            for j = l + 2:w - 1
                g(j) = (g(j) - G(1:j - 1, j)'*g(1:j - 1)) / G(j, j);
            end
            square = g(w) - g(1:w - 1)'*g(1:w - 1);
            g(w) = sqrt(max(square, 0));
            G(1:w, w) = g;
            if a < l
                gamma(a + w) = (g(w - 1) + sigma(a + 1)*G(w - 1, w - 1) ...
                    - G(w - 2, w - 1)*delta(a + w - 1)) / G(w - 1, w - 1);
                delta(a + w) = g(w) / G(w - 1, w - 1);
            else
                gamma(a + w) = (G(w - 1, w - 1)*gamma(a + w - l) + g(w - 1)*delta(a + w - l) ...
                    - G(w - 2, w - 1)*delta(a + w - 1)) / G(w - 1, w - 1);
                delta(a + w) = g(w)*delta(a + w - l) / G(w - 1, w - 1);
            end
            % One step of the LU factorisation of the tridiagonal matrix gives x.
            if a == 0, eta = gamma(w); else, eta = gamma(a + w) - delta(a + w - 1)^2/eta; end
            p = (M(Q(:, 1)) - delta(a + w - 1)*p) / eta;
            x = x + zeta*p;
            if ~(square > 0)
                step(x, b - A*x);
                break
            end
            Qnew = [Q(:, 2:l + 1) + Q(:, 1:l).*(sigma - gamma(a + w)), Az - gamma(a + w)*Q(:, l + 1)];
            Qnew = (Qnew - delta(a + w - 1)*Qold) / delta(a + w);
            Qold = Q;  Q = Qnew;
            zeta = -delta(a + w)*zeta / eta;
            step(x, zeta*Q(:, 1));
        end
        if a >= -1, Y = [Y(:, 2:end), Q(:, 1)]; end
        U = [U(:, 2:end), Q(:, end)];
        z = M(Q(:, end));
        dots = [dots, [Y, U]'*z];                  % the one reduction
    end
end
