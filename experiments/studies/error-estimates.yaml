title: "Do the error estimates survive s-step CG?"
method: cg
matrix: [nos4, lund_b, strakos]
s: [4, 8, 10]
basis: scaled-monomial
measure: estimates
iterations: 600
repeats: 5
