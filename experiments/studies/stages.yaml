title: "Which stage needs the precision?"
method: cg
matrix: [nos4, "poisson2d:grid=20"]
s: 4
basis: scaled-chebyshev
precision:
  - mixed
  - {gram: dd, basis: fp32}
  - {gram: dd, coordinates: fp32}
  - {gram: dd, recovery: fp32}
replacement: [false, true]
iterations: 300
figure: {compare: [stages]}
