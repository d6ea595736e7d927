function z = M(r)
% M  Apply the inverse of the preconditioner that sstep_run was given.
global sstep_state
z = sstep_state.M(r);
end
