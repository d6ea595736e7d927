function step(varargin)
% STEP  Add an iteration to the history: step(x, r), step(x, r, alpha, beta) or step(alpha, beta, v).
global sstep_state
names = {'x', 'r', 'alpha', 'beta'};
if nargin == 3, names = {'alpha', 'beta', 'v'}; end
sstep_state.steps = sstep_state.steps + 1;
for k = 1:nargin
    sstep_state.history.(names{k})(:, sstep_state.steps) = varargin{k};
end
if sstep_state.steps >= sstep_state.iterations
    error('sstep:done', 'The iterations are used up.');
end
end
