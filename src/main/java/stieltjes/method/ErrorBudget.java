package stieltjes.method;

import org.jspecify.annotations.Nullable;
import stieltjes.contract.Status;
import stieltjes.function.PartialFractions;

/**
 * The three parts of the error, and the decision to stop: (η + rounding)/F + e_q ≤ tol.
 *
 * @param eta the bound on the Krylov error, which goes on falling after the true error stalls
 * @param rounding the estimated error of floating-point arithmetic
 * @param norm F, a lower bound on ‖r(A)·rhs‖, and 0 if none is known
 * @param quadrature e_q, the relative error of r against f
 */
record ErrorBudget(double eta, double rounding, double norm, double quadrature) {
  /** The unit roundoff. */
  static final double U = 0x1p-53;

  /** A rule whose error takes so small a share of the tolerance that it costs no step. */
  static PartialFractions fineRule(Task task) {
    double share = task.monitor().stopsOnTrueError() ? 1e-4 : 0.02;
    return task.function().fineRule(task.spectrum().interval(), target(task, share));
  }

  /** The error to ask of a rule that may use this share of the tolerance. */
  static double target(Task task, double share) {
    return Math.max(share * task.tol(), 1e-15);
  }

  /**
   * The error from rounding that moves a part of the unit right-hand side to λmin, where r is
   * largest. Terms of either sign may cancel, so their sizes count, and more heavily.
   */
  static double leakage(PartialFractions rule, double lambdaMin) {
    double sum = Math.abs(rule.constant());
    for (int j = 0; j < rule.size(); j++) {
      sum += Math.abs(rule.weights()[j]) / (lambdaMin + rule.shifts()[j]);
    }
    return (rule.positive() ? 2 : 10) * U * sum;
  }

  double bound() {
    double absolute = (eta + rounding) * (1 + quadrature);
    return absolute == 0 ? quadrature : Math.min(absolute / norm + quadrature, Double.MAX_VALUE);
  }

  /** Null while more steps would help. */
  @Nullable Status verdict(double tol) {
    if (bound() <= tol) {
      return Status.CONVERGED;
    }
    double fixed = rounding + quadrature * norm;
    double futile = (fixed >= tol * norm ? 0.1 : 1e-3) * fixed;
    return eta <= futile ? Status.ROUNDING_LIMITED : null;
  }
}
