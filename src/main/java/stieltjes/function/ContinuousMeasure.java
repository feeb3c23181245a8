package stieltjes.function;

import java.util.function.DoubleUnaryOperator;

/** A Stieltjes function whose measure has a smooth density, and the rules that follow from it. */
abstract sealed class ContinuousMeasure implements StieltjesFunction
    permits InversePower, LogQuotient, UserDensity {
  /** The least error that a rule aims at. */
  static final double FINEST = 1e-15;

  /** The error that rounding alone can give a sum of some hundred terms. */
  static final double ROUNDING = 2e-14;

  /** The rules' error estimates hold only for small errors. */
  private static final double COARSEST = 1e-2;

  private static final int REFINEMENTS = 3;
  private static final int EXTRA_POLES = 3;

  /** The density at t = t0 + x. */
  abstract double density(double x);

  /** What a rule on this interval is checked against. */
  DoubleUnaryOperator reference(Interval spectrum) {
    return new DoubleUnaryOperator() { // A first lambda would cost the solve milliseconds.
      @Override
      public double applyAsDouble(double z) {
        return value(z);
      }
    };
  }

  /** The lumped terms beyond the node x of a trapezoidal rule, in steps of ±h in ln x. */
  TrapezoidalRule.Node tail(double x, double signedStep) {
    return TrapezoidalRule.summedTail(this, x, signedStep);
  }

  /** Near-best poles, up to a common factor of their weights. */
  PartialFractions placePoles(Interval spectrum, int count, double eps) {
    PartialFractions fine = fineRule(spectrum, eps / 100);
    return count < fine.size() ? PoleProjection.of(fine, spectrum, supportStart(), count) : fine;
  }

  @Override
  public PartialFractions fineRule(Interval spectrum, double eps) {
    double target = clamp(eps);
    double step = 2 * Math.PI * Math.PI / Math.log(200 / target);
    double reach = Math.sqrt(target) / 2;
    double span = Math.log(requirePositive(spectrum).condition());
    // The step suits a density that is analytic off the negative axis; others need a finer one.
    for (int attempt = 0; ; attempt++) {
      PartialFractions rule =
          new ErrorGrid(this, spectrum, (int) (span / step) + 2)
              .measured(TrapezoidalRule.of(this, spectrum, step, reach));
      if (rule.relativeError() <= Math.max(target, ROUNDING) || attempt == REFINEMENTS) {
        return rule;
      }
      step /= 1.6;
      reach /= 2;
    }
  }

  @Override
  public PartialFractions fewPoles(Interval spectrum, double eps) {
    double target = clamp(eps);
    double gainPerPole = new EllipticNodes(requirePositive(spectrum)).gainPerPole();
    int count = (int) Math.ceil(Math.log(4 / target) / gainPerPole);
    ErrorGrid grid = new ErrorGrid(this, spectrum, count + 1);
    for (int p = count; p <= count + EXTRA_POLES; p++) {
      PartialFractions rule = grid.balanced(placePoles(spectrum, p, target));
      if (rule.relativeError() <= Math.max(target, ROUNDING)) {
        // The count is that of z^−½, the hardest case; other functions may have poles to spare.
        double slack = Math.log(target / Math.max(rule.relativeError(), FINEST));
        int fewer = Math.max(1, p - (int) (slack / gainPerPole));
        if (p > count || fewer >= p) {
          return rule;
        }
        PartialFractions smaller = grid.balanced(placePoles(spectrum, fewer, target));
        return smaller.relativeError() <= target ? smaller : rule;
      }
    }
    return fineRule(spectrum, eps);
  }

  private static double clamp(double eps) {
    return Math.min(COARSEST, Math.max(eps, FINEST));
  }

  private Interval requirePositive(Interval spectrum) {
    Interval shifted = spectrum.shifted(supportStart());
    if (shifted.lower() <= 0) {
      throw new IllegalArgumentException("the function is singular on " + spectrum);
    }
    return shifted;
  }
}
