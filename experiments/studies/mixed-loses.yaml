title: "Where mixed precision loses"
method: cg
matrix: strakos
s: 10
basis: scaled-chebyshev
replacement: [false, true]
classical: false
iterations: 1500
repeats: 15
