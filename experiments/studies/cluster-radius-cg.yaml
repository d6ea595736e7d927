title: "Greenbaum's cluster radius against the basis's condition: CG"
method: cg
matrix: [nos4, lund_b, strakos]
s: 2..10
basis: scaled-monomial
iterations: 70
measure: greenbaum
repeats: 3
