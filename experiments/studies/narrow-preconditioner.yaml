title: "How narrow may the preconditioner be?"
method: cg
# The Strakoš matrix is diagonal, so that either preconditioner would be its inverse.
matrix: [nos4, lund_b]
preconditioner: [ic, polynomial]
s: 4
basis: scaled-chebyshev
precision:
  - mixed+preconditioner=fp64
  - mixed+preconditioner=fp32
  - mixed+preconditioner=tf32
  - mixed+preconditioner=fp16
  - mixed+preconditioner=bf16
  - mixed+preconditioner=bits:4
tolerance: 1e-11
iterations: 200
repeats: 5
figure: {compare: [stages]}
