package stieltjes.method;

import stieltjes.contract.Status;

/**
 * How a method ended.
 *
 * @param x the best approximation, on loan from the pool
 * @param errorBound on ‖x − f(A)·rhs‖/‖f(A)·rhs‖, with quadrature and rounding errors
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outcome(double[] x, Status status, double errorBound) {}
