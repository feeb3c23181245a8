package stieltjes.function;

/**
 * Reduces a rule to p poles by a Galerkin projection onto the rational Krylov space of Zolotarev's
 * points. The result interpolates the rule twice at each of them, and its weights stay positive.
 *
 * <p>Nodes x are in units of σ = √((a + t0)(b + t0)). With s = 1/(1 + x) and g = √(w·s), the rule
 * is gᵀ(z·diag(s) + I − diag(s))⁻¹g, so projecting diag(s) projects the rule.
 */
final class PoleProjection {
  private static final int MOST_SWEEPS = 30;

  private PoleProjection() {}

  static PartialFractions of(PartialFractions fine, Interval spectrum, double t0, int p) {
    Interval shifted = spectrum.shifted(t0);
    double sigma = shifted.geometricMean();
    int n = fine.size();
    double[] x = new double[n];
    double[] s = new double[n];
    double[] g = new double[n];
    for (int j = 0; j < n; j++) {
      x[j] = (fine.shifts()[j] - t0) / sigma;
      s[j] = 1 / (1 + x[j]);
      g[j] = Math.sqrt(fine.weights()[j] * s[j]);
    }
    double[][] y = rationalKrylovBasis(shifted, x, g, p);
    diagonalise(y, s);

    double[] shifts = new double[p];
    double[] weights = new double[p];
    for (int k = 0; k < p; k++) {
      // The eigenvalue and its distance from 1 are summed apart, as either may be tiny.
      double eigenvalue = weightedDot(y[k], s, y[k]);
      double distance = 0;
      for (int j = 0; j < n; j++) {
        distance += y[k][j] * y[k][j] * x[j] * s[j];
      }
      double overlap = dot(g, y[k]);
      shifts[k] = t0 + sigma * distance / eigenvalue;
      weights[k] = overlap * overlap / eigenvalue;
    }
    return PartialFractions.sorted(0, shifts, weights);
  }

  private static double[][] rationalKrylovBasis(Interval shifted, double[] x, double[] g, int p) {
    EllipticNodes nodes = new EllipticNodes(shifted);
    double top = Math.sqrt(shifted.condition());
    double[][] q = new double[p][x.length];
    double[] previous = g;
    double zero = -1;
    for (int k = 0; k < p; k++) {
      double point = top * nodes.dnSquared((2 * k + 1) / (2.0 * p));
      for (int j = 0; j < x.length; j++) {
        q[k][j] = previous[j] * ((x[j] - zero) / (x[j] + point));
      }
      for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < k; i++) {
          combine(q[k], 1, -dot(q[i], q[k]), q[i]);
        }
        combine(q[k], 1 / Math.sqrt(dot(q[k], q[k])), 0, q[k]);
      }
      previous = q[k];
      zero = point;
    }
    return q;
  }

  /**
   * Rotates orthonormal q into the eigenvectors of Qᵀ·diag(s)·Q by one-sided Jacobi sweeps, which,
   * unlike QR, resolve eigenvalues many orders of magnitude below the largest.
   */
  private static void diagonalise(double[][] q, double[] s) {
    double[] diagonal = new double[q.length];
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int k = 0; k < q.length; k++) {
        diagonal[k] = weightedDot(q[k], s, q[k]);
        for (int i = 0; i < k; i++) {
          double off = weightedDot(q[i], s, q[k]);
          if (Math.abs(off) > 4 * Math.ulp(Math.sqrt(Math.abs(diagonal[i] * diagonal[k])))) {
            double cot = (diagonal[k] - diagonal[i]) / (2 * off);
            double tan = Math.copySign(1, cot) / (Math.abs(cot) + Math.sqrt(1 + cot * cot));
            rotate(q[i], q[k], tan);
            diagonal[i] -= tan * off;
            diagonal[k] += tan * off;
            rotated = true;
          }
        }
      }
    }
  }

  private static void rotate(double[] u, double[] v, double tan) {
    double cos = 1 / Math.sqrt(1 + tan * tan);
    double sin = tan * cos;
    for (int j = 0; j < u.length; j++) {
      double old = u[j];
      u[j] = cos * old - sin * v[j];
      v[j] = sin * old + cos * v[j];
    }
  }

  /** u ← a·u + b·v. */
  private static void combine(double[] u, double a, double b, double[] v) {
    for (int j = 0; j < u.length; j++) {
      u[j] = a * u[j] + b * v[j];
    }
  }

  private static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int j = 0; j < u.length; j++) {
      sum += u[j] * v[j];
    }
    return sum;
  }

  private static double weightedDot(double[] u, double[] s, double[] v) {
    double sum = 0;
    for (int j = 0; j < u.length; j++) {
      sum += u[j] * s[j] * v[j];
    }
    return sum;
  }
}
