function block(~)
% BLOCK  In sstep, this measures a basis. Here it does nothing.
end
