title: "Section 6 over 100 steps, as the basis grows"
method: lanczos
matrix: nos4
start: random
s: 2..10
basis: scaled-monomial
classical: true
measure: paige
