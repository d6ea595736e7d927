title: "Two kinds of residual replacement"
method: cg
matrix: [strakos, nos4, lund_b]
s: [6, 10]
precision: mixed
replacement: [false, true, carson-demmel]
iterations: 1400
