title: "Which statements of section 6 say something"
method: lanczos
matrix: nos4
s: [2, 5]
basis: scaled-monomial
classical: true
measure: paige
