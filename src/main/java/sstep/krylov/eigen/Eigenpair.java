package sstep.krylov.eigen;

import sstep.kernel.Vec;

/**
 * An approximate eigenpair whose vector has xᵀMx = 1.
 *
 * @param residual ‖Kx − λMx‖₂, from a fresh product
 * @param converged whether that met the tolerance
 * @param rowSize the mean size of K's rows, weighted by x_i²; rounding errors in λ follow it
 */
public record Eigenpair(
    double value, Vec vector, double residual, boolean converged, double rowSize) {}
