package stieltjes.method;

import org.jspecify.annotations.Nullable;
import stieltjes.contract.Status;
import stieltjes.function.PartialFractions;

/**
 * The error of the Lanczos approximation V_m r(T_m)e_1, known from T_m alone. Beside η it needs
 *
 * <pre>
 *   F = ‖r(T)e_1‖,   rounding = u·b·‖(r(T) − r(θmin))(T − θmin)⁻¹e_1‖ + 10u·F + 2u·r(θmin).
 * </pre>
 *
 * <p>These cost O(m) a pole, so they are renewed only at widening intervals and before a stop. An
 * old F is safe, because F grows with m towards ‖r(A)v_1‖.
 */
final class LanczosError {
  private static final double RENEWAL_GROWTH = 1.25;

  private final Task task;
  private final PartialFractions rule;
  private final JacobiMatrix matrix;
  private final RadauBound radau;
  private double norm;
  private double rounding;
  private int renewedAt;

  LanczosError(Task task, PartialFractions rule, JacobiMatrix matrix) {
    this.task = task;
    this.rule = rule;
    this.matrix = matrix;
    this.radau = new RadauBound(rule, task.spectrum());
  }

  RadauBound radau() {
    return radau;
  }

  /** F. */
  double norm() {
    return norm;
  }

  /** Takes in the step that has just been made. */
  void advance() {
    radau.advance(matrix);
    if (matrix.size() >= RENEWAL_GROWTH * renewedAt || verdict() != null) {
      renew();
    }
  }

  /** The bound on the relative error. Before the first step, x is 0. */
  double bound() {
    return matrix.size() == 0 ? 1 : budget().bound();
  }

  /** Null while more steps would help. */
  @Nullable Status verdict() {
    return matrix.size() == 0 ? null : budget().verdict(task.tol());
  }

  private ErrorBudget budget() {
    return new ErrorBudget(radau.eta(), rounding, norm, rule.relativeError());
  }

  private void renew() {
    renewedAt = matrix.size();
    JacobiMatrix.Image image = matrix.apply(rule, renewedAt);
    double size = length(image.value(), 1);
    double upper = task.spectrum().expected().upper();
    rounding = ErrorBudget.U * (length(image.sensitivity(), upper) + 10 * size);
    rounding += ErrorBudget.leakage(rule, matrix.smallestRitzValue());
    norm = rule.positive() ? size : Math.max(norm, size - radau.eta());
  }

  private static double length(double[] values, double factor) {
    double sum = 0;
    for (double value : values) {
      sum += (factor * value) * (factor * value);
    }
    return Math.sqrt(sum);
  }

  void save(SnapshotWriter out) {
    out.numbers(norm, rounding, renewedAt);
    radau.save(out);
  }

  void restore(SnapshotReader in) {
    double[] saved = in.numbers();
    norm = saved[0];
    rounding = saved[1];
    renewedAt = (int) saved[2];
    radau.restore(in);
  }
}
