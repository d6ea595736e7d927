title: "Error of the Gram matrix against the basis's condition: CG on one Krylov sequence and on two"
method: cg
matrix: [nos4, lund_b]
s: 2..12
basis: scaled-monomial
scheme: [two-sequence, one-sequence]
preconditioner: jacobi
classical: false
iterations: 48
figure: {x: gamma_bar, y: max_norm_error, compare: [scheme, precision]}
