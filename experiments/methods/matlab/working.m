function X = working(X)
% WORKING  Round to the working format, which here is double precision.
end
