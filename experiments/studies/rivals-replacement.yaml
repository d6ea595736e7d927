title: "s-step CG and its rivals, all with residual replacement every 6 iterations"
method: cg
matrix: [strakos, nos4, lund_b]
s: 6
precision: mixed
replacement: true
classical: false
iterations: 800
figure: {label: {mixed: "s-step, mixed"}}
# As in s-step CG, the changes of x are summed in d, and every 6 iterations r is formed from A*d.
# The products that a method keeps by recurrences are then formed afresh too.
methods:
  - name: classical-replaced
    text: |
      x = x0;  d = 0*b;  r = b - A*x;  r0 = r;  p = r;  rr = r'*r;
      for i = 1:iterations
          Ap = A*p;
          alpha = rr / (p'*Ap);
          d = d + alpha*p;  r = r - alpha*Ap;
          if mod(i, 6) == 0
              x = x + d;  r = r0 - A*d;  r0 = r;  d = 0*b;
          end
          old = rr;  rr = r'*r;  beta = rr / old;
          step(x + d, r, alpha, beta);
          p = r + beta*p;
      end
  - name: single-reduction-replaced
    text: |
      x = x0;  d = 0*b;  r = b - A*x;  r0 = r;  p = r;  Ap = A*p;
      rr = r'*r;  pAp = r'*Ap;
      for i = 1:iterations
          alpha = rr / pAp;
          d = d + alpha*p;  r = r - alpha*Ap;
          if mod(i, 6) == 0
              x = x + d;  r = r0 - A*d;  r0 = r;  d = 0*b;  Ap = A*p;
          end
          Ar = A*r;
          old = rr;  rr = r'*r;  rAr = r'*Ar;  beta = rr / old;
          step(x + d, r, alpha, beta);
          pAp = rAr - beta*rr/alpha;
          p = r + beta*p;  Ap = Ar + beta*Ap;
      end
  - name: pipelined-replaced
    text: |
      x = x0;  d = 0*b;  r = b - A*x;  r0 = r;  Ar = A*r;
      rr = r'*r;  pAp = r'*Ar;  p = r;  Ap = Ar;  AAp = A*Ap;
      for i = 1:iterations
          alpha = rr / pAp;
          d = d + alpha*p;  r = r - alpha*Ap;  Ar = Ar - alpha*AAp;
          if mod(i, 6) == 0
              x = x + d;  r = r0 - A*d;  r0 = r;  d = 0*b;
              Ar = A*r;  Ap = A*p;  AAp = A*Ap;
          end
          old = rr;  rr = r'*r;  rAr = r'*Ar;  AAr = A*Ar;  beta = rr / old;
          step(x + d, r, alpha, beta);
          pAp = rAr - beta*rr/alpha;
          p = r + beta*p;  Ap = Ar + beta*Ap;  AAp = AAr + beta*AAp;
      end
