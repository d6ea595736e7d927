function [Y, B, Z] = basis(v, k)
% BASIS  k columns from v, with A*Y(:, 1:k-1) = Y*B(:, 1:k-1).
% If Z is asked for, then Z = M(Y), and A*Z takes the place of A*Y.
% Row j of the recurrence, [a, b, g], gives Y(:, j+1) = (A*Y(:, j) - a*Y(:, j) - b*Y(:, j-1)) / g.
global sstep_state
ends = [sstep_state.lambda_min, sstep_state.lambda_max];
c = sum(ends)/2;  d = diff(ends)/2;
steps = sstep_state.basis;
if ischar(steps)
    switch steps
        case 'monomial',         steps = [0, 0, 1];
        case 'scaled-monomial',  steps = [0, 0, max(abs(ends))];
        case 'chebyshev',        steps = [c, 0, 2*d; c, d/4, d];
        case 'scaled-chebyshev', steps = [c, 0, d; c, d/2, d/2];
        otherwise, error('Give the basis %s as rows [a, b, g].', steps);
    end
end
Y = v;  Z = v;  B = zeros(k);
for j = 1:k
    Z(:, j) = Y(:, j);
    if nargout > 2, Z(:, j) = M(Y(:, j)); end
    if j == k, break; end
    row = steps(min(j, end), :);             % the last row repeats
    before = max(j - 1, 1);
    Y(:, j + 1) = (sstep_state.A*Z(:, j) - row(1)*Y(:, j) - row(2)*Y(:, before)) / row(3);
    B(before, j) = row(2);  B(j, j) = row(1);  B(j + 1, j) = row(3);
end
end
