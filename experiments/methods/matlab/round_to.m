function X = round_to(X, format)
% ROUND_TO  Round to nearest in a named format.
% The result is a double, so unlike in sstep, later operations on it are not rounded.
names = {'fp32', 'tf32', 'fp16', 'bf16', 'fp8-e5m2', 'fp8-e4m3'};
sizes = [24, 127; 11, 127; 11, 15; 8, 127; 3, 15; 4, 8];    % bits, and the largest exponent
if strncmp(format, 'bits:', 5)
    t = [sscanf(format, 'bits:%d:%d')', 1023];
elseif any(strcmp(format, names))
    t = sizes(strcmp(format, names), :);
else
    return                                   % fp64, or wider
end
least = 1 - t(2);  largest = (2 - 2^(1 - t(1))) * 2^t(2);  beyond = Inf;
if strcmp(format, 'fp8-e4m3'), least = -6;  largest = 448;  beyond = NaN; end
[~, e] = log2(X);
spacing = 2.^(max(e - 1, least) + 1 - t(1));
units = X ./ spacing;
whole = round(units);
ties = abs(units - fix(units)) == 0.5;
whole(ties) = 2*round(units(ties)/2);
X = whole .* spacing;
X(abs(X) > largest) = beyond * X(abs(X) > largest);
end
