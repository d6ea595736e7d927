title: "Is it forming the Gram matrix or storing it that needs the precision?"
method: lanczos
matrix: [nos4, lund_b, strakos]
s: 2..9
basis: scaled-monomial
# With exact sums, uniform precision has only the error of storing each entry.
summation: [recursive, exact]
iterations: 36
repeats: 3
