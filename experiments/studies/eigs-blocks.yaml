title: "The eigensolver's blocks, in uniform and mixed precision"
method: eigs
matrix: [nos4, "poisson2d:grid=16"]
k: 4
which: smallest
s: [2..4, 6, 8, 12, 16]
repeats: 3
