package stieltjes.method;

import stieltjes.function.Interval;
import stieltjes.function.StieltjesFunction;

/**
 * The residual norm at which an inner solve with a unit right-hand side stops. It is relaxed as the
 * outer iteration converges, because late basis vectors have small coefficients.
 */
public final class InnerTolerance {
  private static final double LOOSEST = 0.1;
  private static final double TIGHTEST = 1e-20;

  /** The part of the allowed error that the inner solves may cause. */
  private static final double INNER_SHARE = 0.5;

  private InnerTolerance() {}

  /**
   * The paper's ε_1 = tol/(2((a − ξ)|f′(a)| + (b − ξ)|f′(√(ab))|)), with the best ξ. It is
   * absolute, so it suits only a matrix for which ‖f(A)b‖ is near ‖b‖.
   */
  public static double paperFirst(StieltjesFunction f, Interval spectrum, double tol) {
    double t0 = f.supportStart();
    double xi = PoleSequence.bestPole(spectrum, t0);
    double middle = spectrum.shifted(t0).geometricMean() - t0;
    double low = (spectrum.lower() - xi) * Math.abs(f.derivative(spectrum.lower()));
    double high = (spectrum.upper() - xi) * Math.abs(f.derivative(middle));
    return tol / (2 * (low + high));
  }

  /** The paper's ε_1/c4^step, where each whole cycle before counts with its own, slower, rate. */
  public static double paper(double first, PoleSequence poles, double cycles, double step) {
    ConvergenceRate rate = poles.rate();
    return clamp(first * Math.exp(cycles * rate.gain(poles.cycle()) + step * rate.decay()));
  }

  /**
   * Spreads what is left of the inner share evenly over the solves that are expected yet. If more
   * are needed, the remainder shrinks geometrically and is never used up.
   *
   * @param sensitivity the error that a unit residual would add
   */
  static double relaxed(RationalError error, double tol, double sensitivity, PoleSequence poles) {
    double share = INNER_SHARE * error.allowance(tol);
    double left = Math.max(share - error.inner(), share / 100);
    double reduction = Math.max(tol / 2, Math.min(1, share / error.outer()));
    double steps = poles.rate().restartedSteps(reduction / 2, poles.cycle());
    return clamp(left / ((poles.solvesAmong(steps) + 1) * sensitivity));
  }

  private static double clamp(double tolerance) {
    return tolerance > TIGHTEST ? Math.min(tolerance, LOOSEST) : TIGHTEST;
  }
}
