package stieltjes.method;

import java.util.function.Consumer;
import java.util.function.Supplier;
import stieltjes.contract.Status;
import stieltjes.function.PartialFractions;

/**
 * Multishift CG in Lanczos form: x = Σ_j w_j (A + t_j)⁻¹·rhs, with all systems on one basis,
 *
 * <pre>
 *   P_j ← (v_m − β_{m−1} P_j)/d_j      x ← x + w_j ρ_j P_j
 * </pre>
 *
 * <p>where d_j is the last pivot of T_m + t_j, and ρ_j the residual before the step. A pole is
 * dropped once its term of the error bound is negligible. If the poles exceed the budget, the run
 * carries those with the smallest shifts. The others converge sooner, and one short second sweep
 * over the basis sums them all. Güttel and Schweitzer, after Frommer and Simoncini.
 *
 * <p>Vectors: x, one a carried pole, at least two Lanczos vectors, and rhs for a second sweep.
 */
public final class Multishift implements KrylovMethod {
  /** The share of the tolerance for the rule. More would save poles, but cost steps. */
  public static final double RULE_SHARE = 0.25;

  /** The share of the tolerance for all dropped poles together. */
  public static final double DROPPED_SHARE = 0.05;

  /** An experiment on the true error should see that of the Krylov space alone. */
  private static final double EXPERIMENT_FACTOR = 0.01;

  private final int vectors;

  /** Runs in this many vectors, at least 5. Those that no pole needs lengthen the block. */
  public Multishift(int vectors) {
    this.vectors = vectors;
  }

  @Override
  public Outcome solve(Task task, double[] rhs) {
    PartialFractions rule = rule(task);
    Lanczos lanczos =
        carried(rule) < rule.size()
            ? Lanczos.keepingStart(task.operator(), rhs)
            : new Lanczos(task.operator(), rhs);
    return new Run(task, rule, lanczos, task.space().pool().take()).finish(false);
  }

  @Override
  public Outcome resume(Task task, Snapshot state) {
    SnapshotReader in = new SnapshotReader(state);
    if (in.integer() == SecondPass.SECOND) {
      return SecondPass.restore(task, in).run(true, this);
    }
    Run run = new Run(task, rule(task), Lanczos.restore(task.operator(), in), in.vector());
    run.error.restore(in);
    run.directions.restore(in);
    return run.finish(true);
  }

  private static PartialFractions rule(Task task) {
    double eps = ErrorBudget.target(task, share(task, RULE_SHARE));
    return task.function().fewPoles(task.spectrum().interval(), eps);
  }

  private static double share(Task task, double usual) {
    return task.monitor().stopsOnTrueError() ? EXPERIMENT_FACTOR * usual : usual;
  }

  private int carried(PartialFractions rule) {
    return rule.size() + 3 <= vectors ? rule.size() : vectors - 4;
  }

  private final class Run {
    private final Task task;
    private final PartialFractions rule;
    private final Lanczos lanczos;
    private final LanczosError error;
    private final RadauBound bound;
    private final ShiftedDirections directions;
    private final int carried;
    private final boolean twoSweeps;

    Run(Task task, PartialFractions rule, Lanczos lanczos, double[] x) {
      this.task = task;
      this.rule = rule;
      this.lanczos = lanczos;
      this.error = new LanczosError(task, rule, lanczos.matrix());
      this.bound = error.radau();
      this.carried = carried(rule);
      this.twoSweeps = carried < rule.size();
      this.directions = new ShiftedDirections(task.space(), rule, carried, vectors, x);
    }

    Outcome finish(boolean resumed) {
      Status status = firstSweep();
      directions.close(lanczos);
      double[] x = directions.x();
      if (!twoSweeps) {
        return new Outcome(x, status, error.bound(), lanczos.matrix().smallestRitzValue());
      }
      if (status == Status.CANCELLED) {
        task.space().zero(x);
        return new Outcome(x, status, 1);
      }
      PartialFractions rest = rule.poles(carried, rule.size());
      int m = secondSweepLength(lanczos.steps());
      return SecondPass.after(task, lanczos, rest, m, x, status, error.bound())
          .run(resumed, Multishift.this);
    }

    private Status firstSweep() {
      Supplier<Snapshot> state = this::snapshot;
      Consumer<double[]> iterate = twoSweeps ? null : directions::preview;
      Status status = error.verdict();
      while (status == null) {
        if (task.sweepsLeft() < 1L + secondSweepLength(lanczos.steps() + 1)) {
          return Status.MAX_MATVECS;
        }
        if (!dropConvergedPoles()) {
          return Status.ROUNDING_LIMITED;
        }
        step();
        Status stop = task.monitor().step(error.bound(), iterate, state);
        status = stop != null ? stop : error.verdict();
      }
      return status;
    }

    private void step() {
      if (lanczos.steps() == 0 || directions.vectors(lanczos, bound) < vectors) {
        lanczos.step(task.space().pool().takeDirty());
      } else {
        directions.flush(lanczos, bound);
        lanczos.step();
      }
      error.advance();
      directions.advance(lanczos, bound);
    }

    /** Returns whether any pole is left. Those of the second sweep go all at once. */
    private boolean dropConvergedPoles() {
      int m = lanczos.steps();
      double allowance = share(task, DROPPED_SHARE) * task.tol() * error.norm() / rule.size();
      boolean restDone = bound.eta(carried, rule.size()) < allowance * (rule.size() - carried);
      boolean anyLeft = m == 0;
      for (int j = 0; j < rule.size(); j++) {
        if (bound.live(j) && (j < carried ? bound.eta(j, j + 1) < allowance : restDone)) {
          bound.drop(j, m);
        }
        anyLeft |= bound.live(j);
      }
      return anyLeft;
    }

    /** The length of the second sweep, were the first to end after m steps. */
    private int secondSweepLength(int m) {
      if (!twoSweeps) {
        return 0;
      }
      return bound.live(carried) ? m : bound.droppedAt(carried);
    }

    private Snapshot snapshot() {
      SnapshotWriter out = new SnapshotWriter().numbers(SecondPass.FIRST);
      lanczos.save(out);
      out.vector(directions.x());
      error.save(out);
      directions.save(out);
      return out.snapshot();
    }
  }
}
