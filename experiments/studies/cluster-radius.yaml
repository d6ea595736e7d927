title: "Greenbaum's cluster radius against the basis's condition: Lanczos"
method: lanczos
matrix: [nos4, lund_b, strakos]
start: random
s: 2..10
basis: scaled-monomial
classical: true
iterations: 90
measure: greenbaum
repeats: 3
