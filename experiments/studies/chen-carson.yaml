title: "Chen and Carson's seven variants of CG"
method: cg
matrix: [nos4, bcsstk03, nos5]
s: none
classical: false
methods:
  - cg
  - single-reduction-cg
  - meurant
  - predict-recompute
  - pipelined-cg
  - pipelined-meurant
  - pipelined-predict-recompute
preconditioner: [none, jacobi]
solution: equal
thresholds: 1e-5
iterations: 1249
