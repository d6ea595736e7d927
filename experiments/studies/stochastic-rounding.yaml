title: "Does stochastic rounding raise the usable s in 16 and 8 bits?"
method: cg
# Equilibrated, the Strakoš matrix would be the identity. The grid has long sums, and a condition number of only 25.
matrix: [nos4, lund_b, "poisson3d:grid=7"]
equilibrate: true
rhs: random
s: [1..1, 4, 8]
basis: scaled-chebyshev
precision: [fp16/fp16, fp16/fp32, bf16/bf16, fp8-e4m3/fp8-e4m3]
rounding: [nearest, stochastic]
iterations: 64
repeats: 5
figure: {compare: [rounding]}
