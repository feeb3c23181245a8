package stieltjes.method;

import stieltjes.function.PartialFractions;

/**
 * The absolute parts of a rational method's error, for a unit right-hand side.
 *
 * @param norm ‖x‖
 * @param leastNorm what ‖r(A)·rhs‖ is known to reach beforehand; may be 0
 * @param ruleError the relative error of r
 */
record RationalError(
    double outer, double inner, double floor, double norm, double leastNorm, double ruleError) {

  /** r(b) if r is positive and falls, and else nothing. */
  static double leastNorm(PartialFractions rule, Spectrum spectrum) {
    return rule.positive() ? rule.value(spectrum.interval().upper()) : 0;
  }

  /** The bound on the relative error. */
  double bound() {
    double error = outer + inner;
    double exact = Math.max(norm - error, leastNorm);
    double trivial = norm == 0 ? 1 : 1 + norm / exact;
    double bound = (error + floor) * (1 + ruleError) / exact + ruleError;
    return Math.min(Math.min(bound, trivial), Double.MAX_VALUE);
  }

  /** The best guess at ‖r(A)·rhs‖. */
  double size() {
    return Math.max(norm, leastNorm);
  }

  /** What outer + inner must fall to: the room that tol leaves, or else a tenth of the floor. */
  double allowance(double tol) {
    double relative = (tol - ruleError) / (1 + ruleError);
    double room = (relative * size() - floor) / (1 + tol);
    return room > floor / 100 ? room : floor / 10;
  }

  boolean withinAllowance(double tol) {
    return bound() <= tol || outer + inner <= allowance(tol);
  }

  /** Whether the inner solves have erred too much for further steps to make up for it. */
  boolean spoilt(double tol) {
    return inner >= allowance(tol) && outer <= inner / 10;
  }

  boolean finite() {
    return Double.isFinite(outer + inner + norm);
  }
}
