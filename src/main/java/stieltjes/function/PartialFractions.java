package stieltjes.function;

import java.util.Arrays;

/**
 * r(z) = constant + Σ_j weights[j]/(z + shifts[j]), with ascending shifts. Only a user's own
 * rational function has a constant or a negative weight.
 *
 * @param relativeError the largest |r/f − 1| on the interval that r was made for
 */
@SuppressWarnings("ArrayRecordComponent")
public record PartialFractions(
    double constant, double[] shifts, double[] weights, double relativeError) {

  /** Orders the terms by their shifts. */
  static PartialFractions sorted(double constant, double[] shifts, double[] weights) {
    double[] t = shifts.clone();
    double[] w = weights.clone();
    for (int j = 1; j < t.length; j++) {
      int i = j;
      for (; i > 0 && t[i - 1] > shifts[j]; i--) {
        t[i] = t[i - 1];
        w[i] = w[i - 1];
      }
      t[i] = shifts[j];
      w[i] = weights[j];
    }
    return new PartialFractions(constant, t, w, 0);
  }

  /** The number of poles. */
  public int size() {
    return shifts.length;
  }

  public double value(double z) {
    double sum = constant;
    for (int j = 0; j < shifts.length; j++) {
      sum += weights[j] / (z + shifts[j]);
    }
    return sum;
  }

  public double derivative(double z) {
    double sum = 0;
    for (int j = 0; j < shifts.length; j++) {
      sum -= weights[j] / (z + shifts[j]) / (z + shifts[j]);
    }
    return sum;
  }

  /** Whether no term can cancel another, so that r is itself a Stieltjes function. */
  public boolean positive() {
    for (double weight : weights) {
      if (weight < 0) {
        return false;
      }
    }
    return constant >= 0;
  }

  /** The poles from one index up to another, without the constant. */
  public PartialFractions poles(int from, int to) {
    return new PartialFractions(
        0,
        Arrays.copyOfRange(shifts, from, to),
        Arrays.copyOfRange(weights, from, to),
        relativeError);
  }

  /** factor·r, which has the given error. */
  PartialFractions scaled(double factor, double error) {
    double[] scaled = new double[weights.length];
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] = factor * weights[j];
    }
    return new PartialFractions(factor * constant, shifts, scaled, error);
  }
}
