package stieltjes.method;

import java.math.BigDecimal;
import java.math.MathContext;
import stieltjes.contract.InputException;
import stieltjes.function.Interval;

/**
 * What is known of the spectrum of the operator that a method iterates on.
 *
 * @param interval holds the spectrum with a margin: use it for rules and error bounds
 * @param expected the best guess at the extreme eigenvalues: use it for shifts and predictions
 * @param squared whether the operator is A², while the user speaks of A
 */
public record Spectrum(
    Interval interval, Interval expected, Source lower, Source upper, boolean squared) {

  /** An eigenvalue within this fraction of ‖A‖ cannot be told from zero. */
  public static final double ROUNDING_LEVEL = 0x1p-47;

  /** Where a bound comes from. */
  public enum Source {
    GIVEN,
    GERSHGORIN,
    ESTIMATED
  }

  /** Whether an error bound on this interval rests on no estimate of λmin. */
  public boolean certified() {
    return lower != Source.ESTIMATED;
  }

  /** Refuses the input if these Ritz values, or Rayleigh quotients, lie outside the interval. */
  public void requireHolds(double smallest, double largest) {
    if (smallest <= interval.lower()) {
      throw refutedBelow(smallest);
    }
    if (largest >= interval.upper()) {
      throw refutedAbove(largest);
    }
  }

  /** The refusal for a Ritz value that proves the lower bound false. */
  public InputException refutedBelow(double ritz) {
    double noise = ROUNDING_LEVEL * expected.upper();
    if (ritz <= noise) {
      return notDefinite(ritz, noise, squared, lower == Source.GIVEN);
    }
    String found = "the matrix has an eigenvalue" + (squared ? " of size " : " at ");
    found += text(ritz, squared) + " or less";
    String bound = text(expected.lower(), squared);
    return new InputException(
        lower == Source.GIVEN
            ? "--lambda-min " + bound + " is false: " + found + "; lower it, or leave it out"
            : found
                + ", far below the estimate "
                + bound
                + ": give a true --lambda-min or, if it is singular, use --method multishift or --shift");
  }

  /** The refusal for a Ritz value that proves the upper bound false. */
  public InputException refutedAbove(double ritz) {
    String found = "the matrix has an eigenvalue" + (squared ? " of size " : " at ");
    found += text(ritz, squared) + " or more";
    String bound = text(expected.upper(), squared);
    return new InputException(
        upper == Source.GIVEN
            ? "--lambda-max " + bound + " is false: " + found + "; raise it, or leave it out"
            : found + ", above the estimate " + bound + ": give a true --lambda-max");
  }

  /** The refusal for a Ritz value that is at most the rounding noise. */
  public static InputException notDefinite(
      double ritz, double noise, boolean squared, boolean boundGiven) {
    String prefix = boundGiven ? "--lambda-min is false: " : "";
    return new InputException(prefix + whyNotDefinite(ritz, noise, squared));
  }

  private static String whyNotDefinite(double ritz, double noise, boolean squared) {
    if (squared) {
      return "the matrix is singular, or too nearly so for the sign function, which works on its"
          + " square: move the eigenvalues away from zero with --shift";
    }
    return ritz < -noise
        ? "the matrix is not positive definite: it has an eigenvalue at "
            + text(ritz, false)
            + " or less; check its sign, or add a multiple of the identity with --shift"
        : "the matrix is singular to working precision, so not positive definite: add a"
            + " multiple of the identity with --shift";
  }

  /** An eigenvalue of the operator as the user knows it, to six digits. */
  public static String text(double value, boolean squared) {
    double shown = squared ? Math.sqrt(Math.max(0, value)) : value;
    return Double.toString(BigDecimal.valueOf(shown).round(new MathContext(6)).doubleValue());
  }
}
