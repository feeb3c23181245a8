package stieltjes.method;

import stieltjes.function.Interval;

/**
 * Worst-case convergence by the factor c = (√κ − 1)/(√κ + 1) a step.
 *
 * @param decay −ln c, which stays accurate where c rounds to 1
 */
public record ConvergenceRate(double decay) {
  /** That of a step which gains every digit. It keeps κ = 1 finite. */
  private static final double FASTEST = 40;

  public static ConvergenceRate ofCondition(double kappa) {
    double factorMinusOne = -2 / (Math.sqrt(Math.max(1, kappa)) + 1);
    return new ConvergenceRate(Math.min(FASTEST, -Math.log1p(factorMinusOne)));
  }

  /** The rate c2 of Lanczos, and of CG, on A + t. */
  public static ConvergenceRate polynomial(Interval spectrum, double t) {
    return ofCondition(spectrum.shifted(t).condition());
  }

  /** The rate c4 of each vector of the extended space, and of the best shift-and-invert step. */
  public static ConvergenceRate rational(Interval spectrum, double t0) {
    return ofCondition(Math.sqrt(spectrum.shifted(t0).condition()));
  }

  /** c. */
  public double factor() {
    return Math.exp(-decay);
  }

  /**
   * m* = ⌈ln(ε/√(1 − c²))/ln c⌉, the steps to the relative error ε, and at least one. Once the
   * logarithm is below ½ in size, that formula falls as κ grows, so the logarithm is held there.
   */
  public double steps(double eps) {
    double constant = Math.sqrt(-Math.expm1(-2 * decay));
    double logarithm = Math.max(Math.log(constant / eps), Math.min(0.5, -Math.log(eps)));
    return Math.max(1, Math.ceil(logarithm / decay));
  }

  /** ln cosh(m ln c): m steps divide the error by at least its exponential. */
  public double gain(double steps) {
    double x = steps * decay;
    double half = Math.sinh(x / 2);
    return x > FASTEST ? x - Math.log(2) : Math.log1p(2 * half * half);
  }

  /** ⌈m·k*⌉, with k* = ln cosh(m* ln c)/ln cosh(m ln c) cycles of length m. */
  public double restartedSteps(double eps, double cycle) {
    double unbroken = steps(eps);
    return unbroken <= cycle ? unbroken : Math.ceil(cycle * gain(unbroken) / gain(cycle));
  }
}
