package sstep.krylov.eigen;

import sstep.kernel.Vec;

/**
 * An approximate eigenpair whose vector has xᵀMx = 1.
 *
 * @param residual ‖Kx − λMx‖₂, from a fresh product
 * @param excess that residual over what {@link ResidualCriterion} allows
 * @param rowSize the sizes of the equations, weighted by x_i²; rounding errors in λ follow it
 */
public record Eigenpair(double value, Vec vector, double residual, double excess, double rowSize) {
  public boolean converged() {
    return excess <= 1;
  }
}
