package stieltjes.method;

import java.util.Arrays;
import stieltjes.contract.Status;
import stieltjes.function.PartialFractions;

/**
 * Restarted Lanczos by quadrature, with deflation. The residual of each shifted system is ρ_j·v, so
 * a cycle that starts from v and gives H = S diag(θ) Sᵀ improves them all:
 *
 * <pre>
 *   y_j = ρ_j (H + t_j)⁻¹e_{k+1}      x ← x + V Σ_j w_j y_j      ρ_j ← −β e_Mᵀy_j
 * </pre>
 *
 * <p>The ℓ smallest Ritz vectors stay for the next cycle. The rule is fixed, so every cycle costs
 * the same. Güttel and Schweitzer, after Frommer, Güttel and Schweitzer; the deflation is that of
 * Eiermann, Ernst and Güttel.
 *
 * <p>Vectors: x and M + 1 columns, the first of which is rhs.
 */
public final class Restarted implements KrylovMethod {
  private static final double STRAY_WEIGHT = 1e-13;

  private final int length;
  private final int deflate;

  /** Cycles of M = length columns, of which ℓ = deflate, fewer than M, are kept. */
  public Restarted(int length, int deflate) {
    this.length = length;
    this.deflate = deflate;
  }

  @Override
  public Outcome solve(Task task, double[] rhs) {
    Run run = new Run(task, new RestartBasis(task, length, rhs), task.space().pool().take());
    if (run.rule.constant() != 0) {
      task.space().axpby(run.rule.constant(), rhs, 0, run.x);
    }
    return run.finish();
  }

  @Override
  public Outcome resume(Task task, Snapshot state) {
    SnapshotReader in = new SnapshotReader(state);
    Run run = new Run(task, RestartBasis.restore(task, length, in), in.vector());
    in.numbersInto(run.rho);
    in.numbersInto(run.travelled);
    double[] saved = in.numbers();
    run.budget = new ErrorBudget(saved[0], saved[1], saved[2], run.rule.relativeError());
    run.cycles = (long) saved[3];
    run.resolution = saved[4];
    return run.finish();
  }

  private final class Run {
    private final Task task;
    private final RestartBasis basis;
    private final double[] x;
    private final PartialFractions rule;
    private final double[] rho;

    /** Σ ‖y_j‖ over the cycles: a rounding error in A V = V H + … acts on all of that. */
    private final double[] travelled;

    private ErrorBudget budget = new ErrorBudget(1, 0, 0, 0);
    private long cycles;

    /** The reciprocal of the lowest eigenvalue + t0 that the cycles can have resolved. */
    private double resolution;

    Run(Task task, RestartBasis basis, double[] x) {
      this.task = task;
      this.basis = basis;
      this.x = x;
      this.rule = ErrorBudget.fineRule(task);
      this.rho = new double[rule.size()];
      this.travelled = new double[rule.size()];
      Arrays.fill(rho, 1);
    }

    Outcome finish() {
      Status status = budget.verdict(task.tol());
      while (status == null && task.sweepsLeft() > 0) {
        cycle();
        Status stop =
            task.monitor().step(budget.bound(), y -> task.space().copy(x, y), this::snapshot);
        status = stop != null ? stop : budget.verdict(task.tol());
      }
      double bound = cycles == 0 && rule.constant() == 0 ? 1 : budget.bound();
      return new Outcome(x, status == null ? Status.MAX_MATVECS : status, bound, lowest());
    }

    private void cycle() {
      if (deflate == 0) {
        basis.extend(task.sweepsLeft());
      } else {
        basis.extendOrthogonally(task.sweepsLeft());
      }
      RitzPairs pairs = basis.ritzPairs(task.spectrum().interval().upper());
      int lowest = stray(pairs) ? 1 : 0;
      task.spectrum().requireHolds(pairs.values()[lowest], pairs.values()[pairs.size() - 1]);
      resolve(pairs);
      double[] update = new double[pairs.size()];
      double eta = 0;
      for (int j = 0; j < rule.size(); j++) {
        eta += advance(j, pairs, update);
      }
      basis.restart(x, pairs.expand(update), pairs, Math.min(deflate, pairs.size() - 1));
      double size = task.space().norm(x);
      // The first cycle is plain Lanczos, whose norm never overshoots.
      double norm = ++cycles == 1 && rule.positive() ? size : Math.max(budget.norm(), size - eta);
      budget = new ErrorBudget(eta, rounding(size), norm, rule.relativeError());
    }

    /**
     * Whether the first Ritz pair lies below an estimated bound, but holds only rounding errors. A
     * cycle that converges early goes on to find the null space that A·b was meant to hide.
     */
    private boolean stray(RitzPairs pairs) {
      return !task.spectrum().certified()
          && pairs.size() > 1
          && pairs.values()[0] <= task.spectrum().interval().lower()
          && Math.abs(rho[0] * pairs.vectors()[0][basis.kept()]) <= STRAY_WEIGHT;
    }

    /** Adds w_j Sᵀy_j to the update, renews ρ_j, and returns the pole's term of η. */
    private double advance(int j, RitzPairs pairs, double[] update) {
      double a = task.spectrum().interval().lower();
      double t = rule.shifts()[j];
      double residual = 0;
      double squared = 0;
      double q = 0;
      double c = 0;
      for (int i = 0; i < update.length; i++) {
        double theta = pairs.values()[i];
        double s = basis.beta() * pairs.last(i);
        double y = rho[j] * pairs.vectors()[i][basis.kept()] / (theta + t);
        update[i] += rule.weights()[j] * y;
        squared += y * y;
        residual -= s * y;
        q += s / (theta + t) * (s / (theta + t));
        c += s / (theta - a) * (s / (theta + t));
      }
      rho[j] = residual;
      travelled[j] += Math.sqrt(squared);
      double phi = pairs.values()[0] > a ? RadauBound.phi(q, c) : 1;
      return Math.abs(rule.weights()[j] * residual) * phi / (a + t);
    }

    /**
     * Only deflation brings a Ritz value near λmin. Without it, a cycle shrinks the residual at a
     * small λ by 1 − λ Σ_i 1/θ_i, so these sums say how far down the cycles have reached.
     */
    private void resolve(RitzPairs pairs) {
      double t0 = task.function().supportStart();
      if (deflate > 0) {
        resolution = Math.max(resolution, 1 / (pairs.values()[0] + t0));
        return;
      }
      for (double theta : pairs.values()) {
        resolution += 1 / (theta + t0);
      }
    }

    private double lowest() {
      double resolved = 1 / resolution - task.function().supportStart();
      return Math.max(resolved, task.spectrum().expected().lower());
    }

    /** 6u·b·Σ_j |w_j| Σ‖y_j‖/(λmin + t_j), which covers H's decomposition too, and the sums. */
    private double rounding(double size) {
      Spectrum spectrum = task.spectrum();
      double lambdaMin = lowest();
      double amplified = 0;
      for (int j = 0; j < rule.size(); j++) {
        double condition = spectrum.expected().upper() / (lambdaMin + rule.shifts()[j]);
        amplified += Math.abs(rule.weights()[j]) * travelled[j] * condition;
      }
      double additions = (10 + length + Math.sqrt((double) cycles)) * size;
      return ErrorBudget.U * (6 * amplified + additions) + ErrorBudget.leakage(rule, lambdaMin);
    }

    private Snapshot snapshot() {
      SnapshotWriter out = new SnapshotWriter();
      basis.save(out);
      out.vector(x).numbers(rho).numbers(travelled);
      return out.numbers(
              budget.eta(), budget.rounding(), budget.norm(), (double) cycles, resolution)
          .snapshot();
    }
  }
}
