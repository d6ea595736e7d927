function history = sstep_run(file, A, v, varargin)
% SSTEP_RUN  Run a method file of sstep in MATLAB or GNU Octave, in double precision.
%
%   history = sstep_run('mine.m', A, b, 'iterations', 50, 's', 4)
%
% v is b for CG, and the unit vector v1 for Lanczos. Then come names and values:
%   iterations, s, x0, lambda_min, lambda_max, and any parameter of the file
%   M      a function that applies the preconditioner's inverse
%   basis  'monomial', 'scaled-monomial', 'chebyshev' or 'scaled-chebyshev'; or a matrix with a
%          row [a, b, g] for each step of the recurrence that the function basis describes
% The history has a column for each step: x and r of CG, v of Lanczos, and alpha and beta.
global sstep_state
given = struct('A', A, 'n', size(A, 1), 'b', v, 'v1', v, 'x0', zeros(size(v)), ...
    'iterations', 100, 's', 5, 'M', @(r) r, 'basis', 'monomial');
for k = 1:2:numel(varargin)
    given.(varargin{k}) = varargin{k + 1};
end
if ~isfield(given, 'lambda_min') || ~isfield(given, 'lambda_max')
    spectrum = eig(full(A));
    given.lambda_min = min(spectrum);
    given.lambda_max = max(spectrum);
end
sstep_state = given;
sstep_state.history = struct('x', [], 'r', [], 'v', [], 'alpha', [], 'beta', []);
sstep_state.steps = 0;

% A copy has a name that MATLAB accepts. Octave wants a script's functions before their use.
text = fileread(file);
first = regexp(text, '^[ \t]*function[ \t[]', 'lineanchors', 'once');
if exist('OCTAVE_VERSION', 'builtin') && ~isempty(first)
    text = ['1;', newline, text(first:end), newline, text(1:first - 1)];
end
folder = tempname;
mkdir(folder);
copy = fullfile(folder, 'sstep_method.m');
tidy = onCleanup(@() remove(copy, folder));
id = fopen(copy, 'w');
fprintf(id, '%s', text);
fclose(id);
try
    run_with(copy, rmfield(given, {'M', 'basis'}));
catch failure
    if ~strcmp(failure.identifier, 'sstep:done'), rethrow(failure); end
end
history = sstep_state.history;
end

function run_with(sstep_copy, sstep_given)
for sstep_name = fieldnames(sstep_given)'
    eval([sstep_name{1}, ' = sstep_given.(sstep_name{1});']);
end
if exist('OCTAVE_VERSION', 'builtin'), source(sstep_copy); else, run(sstep_copy); end
end

function remove(copy, folder)
delete(copy);
rmdir(folder);
end
