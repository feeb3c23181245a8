package stieltjes.method;

import java.util.Arrays;
import stieltjes.function.PartialFractions;

/**
 * The Gauss–Radau bound η ≥ ‖r(A)v_1 − V_m r(T_m)e_1‖, for a ≤ λmin, at O(1) a pole and step:
 *
 * <pre>
 *   d = α_m + t − β²_{m−1}/d      d̂ = α_m − a − β²_{m−1}/d̂
 *   g = β_m/d      ρ = −gρ      q = g²(1 + q)      C = g(β_m/d̂)(1 + C)
 *   η = Σ_j |w_j ρ_j| φ(q_j, C_j)/(a + t_j)
 * </pre>
 *
 * <p>ρ is the residual of the system with shift t. The factor φ makes the error as large as any
 * Schur complement can that is consistent with λmin ≥ a.
 */
final class RadauBound {
  /** A residual this small is taken as 0, before it turns subnormal and slow. */
  private static final double NEGLIGIBLE = 1e-150;

  private final PartialFractions rule;
  private final Spectrum spectrum;
  private final double[] d;
  private final double[] rho;
  private final double[] q;
  private final double[] c;
  private final double[] term;

  /** The step at which a pole was dropped, and 0 while it is live. */
  private final double[] droppedAt;

  /** The last pivots of T − a and of b − T, both positive while the spectrum's bounds hold. */
  private final double[] pivots = {1, 1};

  RadauBound(PartialFractions rule, Spectrum spectrum) {
    this.rule = rule;
    this.spectrum = spectrum;
    int poles = rule.size();
    d = new double[poles];
    rho = new double[poles];
    q = new double[poles];
    c = new double[poles];
    term = new double[poles];
    droppedAt = new double[poles];
    Arrays.fill(d, 1);
    Arrays.fill(rho, 1);
  }

  static double phi(double q, double c) {
    return c <= 2 * q + 1 ? Math.sqrt(1 + q) / (1 + c) : 0.5 / Math.sqrt(c - q);
  }

  /** Takes in the matrix's last row, and refuses bounds on the spectrum that it proves false. */
  void advance(JacobiMatrix matrix) {
    int m = matrix.size() - 1;
    double alpha = matrix.alpha(m);
    double beta = matrix.beta(m);
    double coupling = matrix.beta(m - 1) * matrix.beta(m - 1);
    double a = spectrum.interval().lower();
    pivots[0] = alpha - a - coupling / pivots[0];
    pivots[1] = spectrum.interval().upper() - alpha - coupling / pivots[1];
    if (pivots[0] <= 0) {
      throw spectrum.refutedBelow(matrix.smallestRitzValue());
    }
    if (pivots[1] <= 0) {
      throw spectrum.refutedAbove(matrix.largestRitzValue());
    }
    for (int j = 0; j < term.length; j++) {
      if (live(j)) {
        double t = rule.shifts()[j];
        d[j] = alpha + t - coupling / d[j];
        double g = beta / d[j];
        rho[j] = Math.abs(rho[j]) < NEGLIGIBLE ? 0 : -g * rho[j];
        q[j] = g * g * (1 + q[j]);
        c[j] = g * (beta / pivots[0]) * (1 + c[j]);
        term[j] = Math.abs(rule.weights()[j] * rho[j]) * phi(q[j], c[j]) / (a + t);
      }
    }
  }

  double eta() {
    return eta(0, term.length);
  }

  /** The part of η from the poles with these indices. */
  double eta(int from, int to) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += term[j];
    }
    return sum;
  }

  double pivot(int pole) {
    return d[pole];
  }

  boolean live(int pole) {
    return droppedAt[pole] == 0;
  }

  /** Leaves a pole's system as it is after this step. Its term stays in η. */
  void drop(int pole, int step) {
    droppedAt[pole] = step;
  }

  int droppedAt(int pole) {
    return (int) droppedAt[pole];
  }

  void save(SnapshotWriter out) {
    for (double[] part : state()) {
      out.numbers(part);
    }
  }

  void restore(SnapshotReader in) {
    for (double[] part : state()) {
      in.numbersInto(part);
    }
  }

  private double[][] state() {
    return new double[][] {d, rho, q, c, term, droppedAt, pivots};
  }
}
