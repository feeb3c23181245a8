package stieltjes.method;

import java.util.Arrays;
import java.util.List;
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
  private static final double UNIT_ROUNDOFF = 0x1p-53;

  /** Grid points for each unit of ln λ, and what a maximum between two of them can add. */
  private static final int GRID_DENSITY = 6;

  private static final double GRID_MARGIN = 1.02;

  private final PartialFractions rule;
  private final Spectrum spectrum;

  /** w_i/(λ + t_i), for each λ of the grid. */
  private final double[][] terms;

  private final Systems start;
  private Systems now;

  /**
   * The state of all shifted systems.
   *
   * @param norms bounds on ‖x(t_i)‖
   * @param inner a single number: the part of the error that the inner solves caused
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Systems(double[] rho, double[] norms, double[] inner) {
    Systems(int nodes) {
      this(new double[nodes], new double[nodes], new double[1]);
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
    start = new Systems(rule.size());
    now = start;
  }

  /** Makes every x(t) zero, so that its residual is the right-hand side. */
  void reset() {
    Arrays.fill(start.rho, 1);
    Arrays.fill(start.norms, 0);
    start.inner[0] = 0;
  }

  /** Starts a cycle from the latest solutions, with their term of v_{m+1}. */
  void restart() {
    restore(List.of(now.rho, now.norms, now.inner));
  }

  /** Solves every system. Returns K·Σ_i w_i u(t_i), the coefficients of v_1 to v_{m+1} in x. */
  double[] solve(RationalPencil pencil) {
    int m = pencil.steps();
    double[] sum = new double[m + 1];
    if (m == 0) {
      now = start;
      return sum;
    }
    now = new Systems(rule.size());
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
      now.rho[i] = -pencil.lastRowTimes(t, u);
      now.norms[i] = start.norms[i] + Math.sqrt(squares);
    }
    now.inner[0] = start.inner[0];
    for (int j = 0; j < m; j++) {
      if (pencil.residual(j) > 0) {
        now.inner[0] += pencil.residual(j) * largest(byStep[j], 0);
      }
    }
    return sum;
  }

  /** The error that exact inner solves would leave, if x omits this multiple of v_{m+1}. */
  double outer(double omitted) {
    return largest(now.rho, omitted);
  }

  double inner() {
    return now.inner[0];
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
   * The absolute rounding floor. Products perturb A by u·b, which moves x(t) by at most
   * u·b·‖x(t)‖/(a + t), and summing the terms costs a few more units of their size.
   */
  double floor() {
    Interval expected = spectrum.expected();
    double sum = Math.abs(rule.constant());
    for (int i = 0; i < rule.size(); i++) {
      double least = expected.lower() + rule.shifts()[i];
      double size = Math.abs(rule.weights()[i]) * Math.min(now.norms[i], 1 / least);
      sum += size * (expected.upper() / least + 20);
    }
    return UNIT_ROUNDOFF * sum;
  }

  /** The state at the start of the cycle. */
  List<double[]> state() {
    return List.of(start.rho, start.norms, start.inner);
  }

  void restore(List<double[]> state) {
    List<double[]> own = state();
    for (int part = 0; part < own.size(); part++) {
      System.arraycopy(state.get(part), 0, own.get(part), 0, own.get(part).length);
    }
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
