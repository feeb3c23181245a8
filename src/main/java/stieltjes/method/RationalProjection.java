package stieltjes.method;

import java.util.Arrays;
import stieltjes.function.Interval;
import stieltjes.function.PartialFractions;

/**
 * The shifted systems (A + t_i)x = rhs, solved on a rational Krylov space, and the error of their
 * weighted sum. A cycle starts with the residuals ρ⁰(t)·v_1, and after m steps has
 *
 * <pre>
 *   u(t) = ρ⁰(t)·(H_m + tK_m)⁻¹e_1       x(t) gains V·K·u(t)
 *   ρ(t) = −e_{m+1}ᵀ(H + tK)·u(t)        its residual is ρ(t)·v_{m+1} + R·u(t)
 *   outer = max_λ |Σ_i w_i ρ(t_i)/(λ + t_i) + the term of v_{m+1} that x leaves out|
 *   inner = Σ_j ‖r_j‖·max_λ |Σ_i w_i u_j(t_i)/(λ + t_i)|, summed over all cycles
 * </pre>
 */
final class RationalProjection {
  /** What the sums that form x lose, in units of roundoff. */
  private static final double SUMMATION = 20;

  /** Grid points for each unit of ln λ, and what a maximum between two of them can add. */
  private static final int GRID_DENSITY = 6;

  private static final double GRID_MARGIN = 1.02;

  private final PartialFractions rule;
  private final Spectrum spectrum;

  /** w_i/(λ + t_i), for each λ of the grid. */
  private final double[][] terms;

  private Systems start;
  private Systems now;

  /**
   * The state of all shifted systems.
   *
   * @param norms bounds on ‖x(t_i)‖
   * @param inner the part of the error that the inner solves caused
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Systems(double[] rho, double[] norms, double inner) {
    static Systems unsolved(int nodes) {
      double[] ones = new double[nodes];
      Arrays.fill(ones, 1);
      return new Systems(ones, new double[nodes], 0);
    }
  }

  RationalProjection(PartialFractions rule, Spectrum spectrum, double t0) {
    this.rule = rule;
    this.spectrum = spectrum;
    Interval interval = spectrum.interval();
    double span = Math.log(interval.shifted(t0).condition());
    double[] grid = interval.logGrid(t0, (int) (GRID_DENSITY * span) + 2 * GRID_DENSITY);
    terms = new double[grid.length][rule.size()];
    for (int g = 0; g < grid.length; g++) {
      for (int i = 0; i < rule.size(); i++) {
        terms[g][i] = rule.weights()[i] / (grid[g] + rule.shifts()[i]);
      }
    }
    start = Systems.unsolved(rule.size());
    now = start;
  }

  /** Makes every x(t) zero, so that its residual is the right-hand side. */
  void reset() {
    start = Systems.unsolved(rule.size());
  }

  /** Starts a cycle from the latest solutions, with their term of v_{m+1}. */
  void restart() {
    start = now;
  }

  /** Solves every system. Returns K·Σ_i w_i u(t_i), the coefficients of v_1 to v_{m+1} in x. */
  double[] solve(RationalPencil pencil) {
    int m = pencil.steps();
    double[] sum = new double[m + 1];
    if (m == 0) {
      now = start;
      return sum;
    }
    double[] rho = new double[rule.size()];
    double[] norms = new double[rule.size()];
    double[][] byStep = new double[m][rule.size()];
    for (int i = 0; i < rule.size(); i++) {
      double t = rule.shifts()[i];
      double[] u = pencil.solve(t, 0, start.rho[i]);
      double[] y = pencil.timesK(u);
      double squares = 0;
      for (int j = 0; j <= m; j++) {
        sum[j] += rule.weights()[i] * y[j];
        squares += y[j] * y[j];
      }
      for (int j = 0; j < m; j++) {
        byStep[j][i] = u[j];
      }
      rho[i] = -pencil.lastRowTimes(t, u);
      norms[i] = start.norms[i] + Math.sqrt(squares);
    }
    double inner = start.inner;
    for (int j = 0; j < m; j++) {
      if (pencil.residual(j) > 0) {
        inner += pencil.residual(j) * largest(byStep[j], 0);
      }
    }
    now = new Systems(rho, norms, inner);
    return sum;
  }

  /** The error that exact inner solves would leave, if x omits this multiple of v_{m+1}. */
  double outer(double omitted) {
    return largest(now.rho, omitted);
  }

  double inner() {
    return now.inner;
  }

  /**
   * Σ_i |w_i ρ(t_i)|·C(t_i)/(a + t_i), with C(t) = max_λ (λ − ξ)/(λ + t): the most that a unit
   * residual of the next inner solve should add to the error.
   */
  double sensitivity(double xi) {
    double a = spectrum.interval().lower();
    double b = spectrum.interval().upper();
    double sum = 0;
    for (int i = 0; i < rule.size(); i++) {
      double t = rule.shifts()[i];
      sum += Math.abs(terms[0][i] * now.rho[i]) * Math.max((a - xi) / (a + t), (b - xi) / (b + t));
    }
    return sum;
  }

  /**
   * The absolute rounding floor. The products and the inner solves' updates each perturb A by u·b,
   * which moves x(t) by at most u·b·‖x(t)‖/(lowest + t), and summing the terms costs a few more
   * units of their size.
   */
  double floor(double lowest) {
    double sum = SUMMATION * Math.abs(rule.constant());
    for (int i = 0; i < rule.size(); i++) {
      double least = lowest + rule.shifts()[i];
      double size = Math.abs(rule.weights()[i]) * Math.min(now.norms[i], 1 / least);
      sum += size * (2 * spectrum.expected().upper() / least + SUMMATION);
    }
    return ErrorBudget.U * sum;
  }

  void save(SnapshotWriter out) {
    out.numbers(start.rho).numbers(start.norms).numbers(start.inner);
  }

  void restore(SnapshotReader in) {
    start = new Systems(in.numbers(), in.numbers(), in.numbers()[0]);
  }

  /** max_λ |Σ_i w_i values_i/(λ + t_i) + offset|. */
  private double largest(double[] values, double offset) {
    double largest = 0;
    for (double[] row : terms) {
      double sum = offset;
      for (int i = 0; i < row.length; i++) {
        sum += row[i] * values[i];
      }
      largest = Math.max(largest, Math.abs(sum));
    }
    return GRID_MARGIN * largest;
  }
}
