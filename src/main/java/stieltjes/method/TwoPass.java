package stieltjes.method;

import java.util.function.Supplier;
import stieltjes.contract.Status;
import stieltjes.function.PartialFractions;
import stieltjes.linalg.Counters;

/**
 * Two-pass Lanczos: x = V_m r(T_m)e_1. The first pass keeps only T_m, and stops on the error bound.
 * The second makes V_m again and sums it. Güttel and Schweitzer, "A comparison of limited-memory
 * Krylov methods for Stieltjes functions of Hermitian matrices", after Boriçi, and Frommer and
 * Simoncini.
 *
 * <p>Vectors: two for the recurrence, rhs, and x, which may replace rhs in the second pass.
 */
public final class TwoPass implements KrylovMethod {

  @Override
  public Outcome solve(Task task, double[] rhs) {
    return new Run(task, Lanczos.keepingStart(task.operator(), rhs)).finish(false);
  }

  @Override
  public Outcome resume(Task task, Snapshot state) {
    SnapshotReader in = new SnapshotReader(state);
    if (in.integer() == SecondPass.SECOND) {
      return SecondPass.restore(task, in).run(true, this);
    }
    Run run = new Run(task, Lanczos.restore(task.operator(), in));
    run.error.restore(in);
    return run.finish(true);
  }

  private static final class Run {
    private final Task task;
    private final Lanczos lanczos;
    private final PartialFractions rule;
    private final LanczosError error;

    Run(Task task, Lanczos lanczos) {
      this.task = task;
      this.lanczos = lanczos;
      this.rule = ErrorBudget.fineRule(task);
      this.error = new LanczosError(task, rule, lanczos.matrix());
    }

    Outcome finish(boolean resumed) {
      Status status = firstPass();
      int m = status == Status.CANCELLED ? 0 : lanczos.steps();
      if (task.monitor().stopsOnTrueError()) {
        m = fewestAccepted(m);
      }
      double bound = m == 0 ? 1 : error.bound();
      return SecondPass.after(task, lanczos, rule, m, null, status, bound)
          .run(resumed, new TwoPass());
    }

    private Status firstPass() {
      Supplier<Snapshot> state = this::snapshot;
      Status status = error.verdict();
      while (status == null) {
        // One more step costs its own sweep, and a second pass that is one longer.
        if (task.sweepsLeft() < lanczos.steps() + 2L) {
          return Status.MAX_MATVECS;
        }
        lanczos.step();
        error.advance();
        Status stop = task.monitor().step(error.bound(), null, state);
        status = stop != null ? stop : error.verdict();
      }
      return status;
    }

    /**
     * The step at which the true error first met the tolerance. That error falls monotonically, so
     * trial second passes find it by bisection. They, and the steps past it, are not counted.
     */
    private int fewestAccepted(int m) {
      Counters counters = task.space().counters();
      long matvecs = counters.matvecs();
      long reductions = counters.reductions();
      Task quiet = task.watchedBy(Monitor.SILENT);
      int low = 0;
      int high = m;
      while (high - low > 1) {
        int middle = (low + high) / 2;
        SecondPass trial =
            SecondPass.after(quiet, lanczos, rule, middle, null, Status.CONVERGED, 1);
        double[] x = trial.run(false, new TwoPass()).x();
        if (task.monitor().accepts(x)) {
          high = middle;
        } else {
          low = middle;
        }
        task.space().pool().release(x);
        counters.resume(matvecs, reductions);
      }
      int surplus = m - high;
      counters.resume(
          matvecs - (long) surplus * task.operator().productsPerSweep(), reductions - surplus);
      return high;
    }

    private Snapshot snapshot() {
      SnapshotWriter out = new SnapshotWriter().numbers(SecondPass.FIRST);
      lanczos.save(out);
      error.save(out);
      return out.snapshot();
    }
  }
}
