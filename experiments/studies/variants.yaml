title: "Mixed s-step CG beside the other variants of CG"
method: cg
matrix: [strakos, nos4, lund_b]
s: [3, 6]
precision: [uniform, mixed]
methods:
  - chronopoulos-gear
  - single-reduction-cg
  - three-term
  - meurant
  - predict-recompute
  - pipelined-cg
  - pipelined-meurant
  - pipelined-predict-recompute
  - deep-pipelined
iterations: 700
