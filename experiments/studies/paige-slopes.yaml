title: "Section 6's quantities at step 20 against the basis's condition"
method: lanczos
matrix: [nos4, lund_b]
start: random
s: 2..10
basis: scaled-monomial
iterations: 20
measure: paige
repeats: 3
