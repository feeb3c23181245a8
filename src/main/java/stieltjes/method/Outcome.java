package stieltjes.method;

import stieltjes.contract.Status;

/**
 * How a method ended.
 *
 * @param x the best approximation, on loan from the pool
 * @param errorBound on ‖x − f(A)·rhs‖/‖f(A)·rhs‖, with quadrature and rounding errors
 * @param lowest the method has resolved no eigenvalue below this, so errors in the input are
 *     amplified no more than there
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outcome(double[] x, Status status, double errorBound, double lowest) {

  /** For a method that knows no more of the lowest eigenvalue than it was told. */
  public Outcome(double[] x, Status status, double errorBound) {
    this(x, status, errorBound, Double.NEGATIVE_INFINITY);
  }
}
