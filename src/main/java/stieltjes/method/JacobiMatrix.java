package stieltjes.method;

import java.util.Arrays;
import stieltjes.function.PartialFractions;

/**
 * The tridiagonal T_m of a Lanczos run, with the β_m that borders it. Indices start at 0, and β_j
 * couples j and j + 1. Nothing here takes more than O(m) memory.
 */
final class JacobiMatrix {
  /** A shifted residual below this ends its solve, before subnormal numbers slow it down. */
  private static final double NEGLIGIBLE = 1e-40;

  private double[] alpha = new double[64];
  private double[] beta = new double[64];
  private int size;

  /**
   * r(T)e_1, and Σ_j |w_j| (T + t_j)⁻¹e_1/(θmin + t_j). The second is r's divided difference
   * against θmin, so its norm says how much a perturbation of the matrix can change the first.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Image(double[] value, double[] sensitivity) {}

  int size() {
    return size;
  }

  double alpha(int j) {
    return alpha[j];
  }

  /** β_j, and 0 before the first. */
  double beta(int j) {
    return j < 0 ? 0 : beta[j];
  }

  void append(double nextAlpha, double nextBeta) {
    if (size == alpha.length) {
      alpha = Arrays.copyOf(alpha, 2 * size);
      beta = Arrays.copyOf(beta, 2 * size);
    }
    alpha[size] = nextAlpha;
    beta[size++] = nextBeta;
  }

  /** Applies r to the leading m × m block, by one unpivoted LDLᵀ a pole. */
  Image apply(PartialFractions r, int m) {
    Image image = new Image(new double[m], new double[m]);
    if (m > 0) {
      image.value[0] = r.constant();
      double lowest = smallestRitzValue();
      double[] inverse = new double[m];
      double[] y = new double[m];
      for (int j = 0; j < r.size(); j++) {
        double weight = r.weights()[j];
        double slope = Math.abs(weight) / (lowest + r.shifts()[j]);
        int length = solve(r.shifts()[j], inverse, y);
        for (int i = 0; i < length; i++) {
          image.value[i] += weight * y[i];
          image.sensitivity[i] += slope * y[i];
        }
      }
    }
    return image;
  }

  /** |e_1ᵀr′(T)e_1| = |Σ_j w_j ‖(T + t_j)⁻¹e_1‖²|, for the leading m × m block. */
  double slope(PartialFractions r, int m) {
    double[] inverse = new double[m];
    double[] y = new double[m];
    double sum = 0;
    for (int j = 0; j < r.size(); j++) {
      for (int i = solve(r.shifts()[j], inverse, y) - 1; i >= 0; i--) {
        sum += r.weights()[j] * y[i] * y[i];
      }
    }
    return Math.abs(sum);
  }

  /** Writes y = (T + t)⁻¹e_1, and returns the length beyond which it is negligible. */
  private int solve(double t, double[] inverse, double[] y) {
    int n = 0;
    for (double rho = 1; n < y.length && Math.abs(rho) > NEGLIGIBLE; n++) {
      inverse[n] = 1 / (alpha[n] + t - (n == 0 ? 0 : beta[n - 1] * inverse[n - 1] * beta[n - 1]));
      y[n] = rho;
      rho *= -beta[n] * inverse[n];
    }
    double next = 0;
    for (int i = n - 1; i >= 0; i--) {
      next = (y[i] - beta[i] * next) * inverse[i];
      y[i] = next;
    }
    return n;
  }

  double smallestRitzValue() {
    return smallest(1);
  }

  double largestRitzValue() {
    return -smallest(-1);
  }

  /** The smallest eigenvalue of sign·T from above, to seven digits or rounding, by bisection. */
  private double smallest(int sign) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double scale = 0;
    for (int j = 0; j < size; j++) {
      low = Math.min(low, sign * alpha[j] - beta(j - 1) - beta[j]);
      high = Math.min(high, sign * alpha[j]);
      scale = Math.max(scale, Math.abs(alpha[j]) + beta[j]);
    }
    while (size > 1 && high - low > Math.max(1e-7 * Math.abs(high), Math.ulp(scale))) {
      double middle = (low + high) / 2;
      if (definite(sign, middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Whether sign·T − z is positive definite. */
  private boolean definite(int sign, double z) {
    double pivot = sign * alpha[0] - z;
    for (int j = 1; j < size && pivot > 0; j++) {
      pivot = sign * alpha[j] - z - beta[j - 1] / pivot * beta[j - 1];
    }
    return pivot > 0;
  }

  /**
   * For z outside the Ritz values, a bound on the norm of the start vector's part beyond z. By the
   * Chebyshev–Markov–Stieltjes inequality it is (Σ_k p_k(z)²)^−½, over the Lanczos polynomials.
   */
  double weightBeyond(double z) {
    double previous = 0;
    double p = 1;
    double sum = 1;
    for (int j = 0; j < size && sum < 1 / NEGLIGIBLE; j++) {
      double next = ((z - alpha[j]) * p - beta(j - 1) * previous) / beta[j];
      previous = p;
      p = next;
      sum += p * p;
    }
    return 1 / Math.sqrt(sum);
  }

  void save(SnapshotWriter out) {
    out.numbers(Arrays.copyOf(alpha, size)).numbers(Arrays.copyOf(beta, size));
  }

  void restore(SnapshotReader in) {
    double[] alphas = in.numbers();
    double[] betas = in.numbers();
    for (int j = 0; j < alphas.length; j++) {
      append(alphas[j], betas[j]);
    }
  }
}
