function X = wide(X)
% WIDE  Round to the Gram format, which here is double precision.
end
