package stieltjes.method;

import java.util.Arrays;
import stieltjes.function.PartialFractions;

/**
 * Encloses vᴴ·r(A)·v, for the unit start v of a Lanczos run. For each shift t, with d and d̂ the
 * last pivots of T_m + t and T_m − a, and ρ the residual of (A + t)x = v,
 *
 * <pre>
 *   Gauss:        G = Σ_{k≤m} ρ²_{k−1}/d_k ≤ vᴴ(A + t)⁻¹v
 *   Gauss–Radau:  G + ρ²_m/δ ≥ vᴴ(A + t)⁻¹v,     δ ← a + t + β²_m·δ/(d·d̂)
 * </pre>
 *
 * <p>δ is the next d − d̂, in a form that does not cancel. The gap closes twice as fast as the
 * error of r(A)v does (Golub and Meurant, "Matrices, Moments and Quadrature with Applications").
 */
final class GaussQuadrature {
  /** A squared residual this small is taken as 0, before it turns subnormal and slow. */
  private static final double NEGLIGIBLE = 1e-100;

  private final PartialFractions rule;
  private final Spectrum spectrum;
  private final JacobiMatrix matrix;
  private final RadauBound pivots;
  private final double[] gauss;
  private final double[] rhoSquared;
  private final double[] delta;
  private double lowerPivot = 1;

  GaussQuadrature(PartialFractions rule, Spectrum spectrum, JacobiMatrix matrix) {
    this.rule = rule;
    this.spectrum = spectrum;
    this.matrix = matrix;
    pivots = new RadauBound(rule, spectrum);
    gauss = new double[rule.size()];
    rhoSquared = new double[rule.size()];
    delta = new double[rule.size()];
    Arrays.fill(rhoSquared, 1);
    Arrays.setAll(delta, j -> spectrum.interval().lower() + rule.shifts()[j]);
  }

  /** Takes in the step that has just been made. */
  void advance() {
    pivots.advance(matrix);
    int m = matrix.size() - 1;
    double a = spectrum.interval().lower();
    double beta = matrix.beta(m);
    lowerPivot = matrix.alpha(m) - a - matrix.beta(m - 1) * matrix.beta(m - 1) / lowerPivot;
    for (int j = 0; j < gauss.length; j++) {
      double d = pivots.pivot(j);
      gauss[j] += rhoSquared[j] / d;
      rhoSquared[j] = rhoSquared[j] < NEGLIGIBLE ? 0 : rhoSquared[j] * (beta / d) * (beta / d);
      delta[j] = a + rule.shifts()[j] + delta[j] * (beta / d) * (beta / lowerPivot);
    }
  }

  /** The two rules, as exact arithmetic would give them. A negative weight swaps their roles. */
  Enclosure rules() {
    double lower = rule.constant();
    double upper = rule.constant();
    for (int j = 0; j < gauss.length; j++) {
      double weight = rule.weights()[j];
      double gap = weight * rhoSquared[j] / delta[j];
      lower += weight * gauss[j] + Math.min(0, gap);
      upper += weight * gauss[j] + Math.max(0, gap);
    }
    return new Enclosure(lower, upper);
  }

  /** Σ_j |w_j|·G_j: the value, if no terms cancel. */
  double size() {
    double size = Math.abs(rule.constant());
    for (int j = 0; j < gauss.length; j++) {
      size += Math.abs(rule.weights()[j]) * gauss[j];
    }
    return size;
  }

  /** What r's own error, rounding in the sums, and a change of u·b in A can add. It costs O(m). */
  double slack() {
    int m = matrix.size();
    double slope = matrix.slope(rule, m);
    double sums = (10 + Math.sqrt(m)) * ErrorBudget.U + rule.relativeError();
    return sums * size() + 2 * ErrorBudget.U * spectrum.expected().upper() * slope;
  }
}
