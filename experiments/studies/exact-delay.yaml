title: "Delay against exact CG"
method: cg
matrix: [strakos, nos4, lund_b]
s: [2, 6]
baselines: exact
iterations: 700
