title: "s-step CG against single-reduction and pipelined CG"
method: cg
matrix: [strakos, nos4, lund_b]
s: 6
precision: mixed
replacement: [false, true]
baselines: [single-reduction, pipelined]
iterations: 800
