package sstep.analysis;

/**
 * An approximate eigenpair (μ, z) of A, as a recorder measured it.
 *
 * @param residual ‖Az − μz‖/‖z‖, in double-double from the vector as the run forms it
 * @param estimate the same as the run itself believes it to be
 * @param converged whether the run has accepted it
 */
public record MeasuredPair(double value, double residual, double estimate, boolean converged) {}
