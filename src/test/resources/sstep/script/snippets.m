% Each paragraph leaves a matrix y, which must be the same in Octave and in sstep.
y = [1 -2, 3 - 4, 5-6, +7 ...  a comment
     8; 1 2 3 4 5 6];

a = [1 2; 3 4]; y = [a' a.' a (1:2)' -a(:, 1) a(:, 1) - 1];

y = [1, 2,
     3, 4   % rows on lines of their own

     5, 6;];

y = [-2^2, 2^-1, 2^3^2, -2^-2, ~0 + 1, 1:2 + 1, (1:2) + 1, 1 < 2 < 2, 1 | 0 & 0, 8/2/2, 2\6, 1 - -1];

y = [1./[2 4], 2.^[1 2], 2.*[1 2], 1.e1, .5, 5., 1D2, 1E-2, [2 4].\1, 3.'];

y = [0:0.1:0.3, 5:-2:0, 1:0, 3:3, 1:2.5];

a = magic_square(); y = [a(end, end), a(end), a(end - 1, 1), a(min(end, 2), :), a([1 end])];
function m = magic_square()
  m = [8 1 6; 3 5 7; 4 9 2];
end

a = reshape(1:12, 3, 4); k = [4 2]; y = [a(:, k(end)), a([3 1 1], k), a(:, end:-2:1)];

v = (1:5)'; w = 1:5; y = [v([1 2]), w([3; 4])', v([1 2; 3 4]), w([1 2; 3 4])];

a = [1 5; 7 2]; y = [a(a > 1); a(:); find(a > 2); a([true false], :)'; a([1 1 1 1] > 0)'];

v = [3 1 2]; v(v > 1) = 0; w = v(v > 5); y = [v, size(w), isempty(w), find([0 1 1], 1)];

y(3) = 1; y(end + 1) = 2;

y = [1; 2]; y(5) = 3;

y = []; y(2, 3) = 1; y(:, end + 1) = [4; 5]; y(end + 1, :) = 1:4; y(1, :) = 9;

y = []; y(:, 2) = [1 2 3]; y(5, 1) = 7;

y = []; y(2, :) = [1; 2; 3];

y = []; for k = 1:4, y = [y, [k; k^2]]; end; y = [y; sum(y)]; y = [y, y];

y = zeros(0, 1); for k = 1:5, y = [y; k]; end; z = y; y = [y; 6]; z = [z; 7]; z(end + 2) = 1; y = [y; z];

y = reshape(1:12, 3, 4); y(:, 2) = []; y(1, :) = []; v = 1:5; v([1 end]) = []; y = [y; v];

a = 1:3; c = a; c(2) = 0; d = a'; d(1) = 9; a([3 2 1]) = a; y = [a; c; d'];

a = [1 2 3]; c = changed(a); y = [a; c];
function v = changed(v)
  v(1) = 0;
end

a = [1 2]; [a(1), c] = deal(5, a); [a, c] = deal(c, a); y = [a, c];

a = [1 2; 3 4]; y = []; for c = a, a(:, 2) = 0; y = [y, c]; end

y = 0; for (k = 1:10) if k == 2, continue, elseif k > 4 break; else y = y + k; end, end

y = 0; while 1
  y = y + 1;
  %{
  y = 100;
  %{
  %}
  y = 200;
  %}
  if ~(y < 3) && (y > 0 || y(7)), break, end
end

y = [1 1 1]; if [], y(1) = 0; end; if [1 0], y(2) = 0; end; if [1 2], y(3) = 0; end

[p, q] = both(3); y = [p, q, both(2), fib(7)];
function [a, c] = both(x)
  a = x; c = x^2;
  if x > 0, return; end
  a = 0;
end
function f = fib(k)
  if k < 2, f = k; else, f = fib(k - 1) + fib(k - 2); end
end

y = [[1; 2] + [10 20 30]; [1 2 3; 4 5 6] .* [1; -1]; [1 2 3; 4 5 6] ./ [1 2 4]];

a = [1 5 2; 7 2 2]; [m, i] = max(a); [~, j] = min(a, [], 2); y = [m, i, j', max(a(:)), min([4 1 3]), max(2, [1 3]), max([NaN 1]), min(Inf, 3)];

a = [1 5 2; 7 2 2]; y = [sum(a), sum(a, 2)', sum([]), sum([1 2]), prod(a), mean(a), cumsum([1 2 3]), cumprod([1; 2; 3])', any(a > 6), all(a(:) > 0), trace(a*a'), dot([1 2], [3; 4]), dot(a, a)];

[v, i] = sort([3 1 2 1]); [w, j] = sort([3; 1; 3], 'descend'); y = [v, i, w', j'];

a = [1 -5 2; 7 2 2]; y = [norm([3 4]), norm(a), norm(a, 1), norm(a, Inf), norm(a, 'fro'), norm([1 -2], 1), norm([1 -2], inf), norm([]), norm(b)];

x = [-2.5 -1.5 0.49999999999999994 2.5 -7]; y = [round(x); fix(x); floor(x); ceil(x); sign(x); abs(x); mod(x, 3); mod(x, -2); rem(x, 3); mod(x, 0)];

y = [exp(1), log(2), log2(8), log2(10), log10(1000), cos(pi/3), sin(1), sqrt(2), 2^0.5, 2^1.5, 2^52*eps, 2^50*eps(3), b(1)^3, b(2)^-2, b(3)^0, real(2), realmin > 0];

y = [isfinite([1 Inf NaN]), isnan([1 NaN]), isinf(-inf), isequal([1 2], [1 2]), isequal(1, [1 1]), NaN ~= NaN, NaN == NaN, true + true];

[r, c] = size(ones(2, 3)); y = [r, c, size(A), size(A, 2), length(b), numel(eye(2, 3)), length([]), size(zeros(size(b))), size(zeros(2)), size(ones(-1, 2)), exist('b', 'var'), exist('zz', 'var')];

a = reshape(1:12, 3, 4); y = [tril(a); triu(a, 1); tril(a, -1); fliplr(a); flipud(a)];

a = reshape(1:12, 3, 4); y = blkdiag(diag([1 2], 1), diag(a, -1), diag(a)', []);

y = [repmat([1 2], 2, 2); linspace(0, 1, 4); eye(2, 4); transpose((1:4)')];

a = [0 2 1; 1 1 5; 4 1 0]; c = [1 2; 3 4; 5 6]; y = [a \ c, (c' / a)', inv(a), triu(a + 1) \ c, tril(a + 1) \ c];

g = [4 2 1; 2 5 3; 1 3 6]; [r, p] = chol([1 2; 2 1]); y = [chol(g), chol(g, 'lower'), [r; p; 0]];

g = [4 2 1; 2 5 3; 1 3 -6]; [v, d] = eig(g); y = [eig(g), v*d*v', abs(v)];

d = diag(A); e = diag(A, 1); w = 2*A*b - A'*b + (b'*A)' + (-A)*b + A/4*b; y = full([d(1:4), e(1:4), w(1:4), [b'*A*b; 0; 0; 0]]);

[Y, B] = basis(b, 4); [P, ~, Z] = basis(b, 3); y = [Y(1:4, :), B, P(1:4, :), Z(1:4, :)];

x = [1/3, 1e-6, 2049, 2051, -300.7]; y = [round_to(x, 'fp16'); round_to(x, 'bf16'); round_to(x, 'fp32'); round_to(x, 'bits:5'); round_to(x/10, 'fp8-e4m3'); round_to(x, 'fp8-e5m2')];
