package stieltjes.method;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.contract.Status;
import stieltjes.function.PartialFractions;
import stieltjes.linalg.Accumulation;

/**
 * x ← x + V_m r(T_m)e_1, where V_m is made anew from the α and β of a first pass. It adds two basis
 * vectors to x in every second sweep.
 *
 * <p>The recurrence amplifies any rounding that differs from the first pass's, as it may after a
 * move to other ranks. So the norm of the last vector is checked, with the pass's one reduction.
 */
final class SecondPass {
  /** The first number in a snapshot of a method's first pass, and of this one. */
  static final int FIRST = 1;

  static final int SECOND = 2;

  /** A snapshot stores the position in this list. */
  private static final List<Status> STATUS_CODES =
      List.of(Status.CONVERGED, Status.MAX_MATVECS, Status.ROUNDING_LIMITED);

  private static final double NORM_TOLERANCE = 1e-9;

  /** Steps between checks in a resumed run, which should not drift for long unnoticed. */
  private static final int RESUMED_CHECK_INTERVAL = 64;

  private static final String OTHER_ROUNDING =
      "these ranks round differently from those that wrote the checkpoint";

  private final Task task;
  private final Lanczos lanczos;
  private final double[] y;
  private final Outcome outcome;

  private SecondPass(Task task, Lanczos lanczos, double[] y, Outcome outcome) {
    this.task = task;
    this.lanczos = lanczos;
    this.y = y;
    this.outcome = outcome;
  }

  /**
   * @param lanczos a first pass that kept its start vector
   * @param x what the pass adds to, or null for nothing
   * @param status how the method ends once x is whole
   */
  static SecondPass after(
      Task task,
      Lanczos lanczos,
      PartialFractions r,
      int m,
      double @Nullable [] x,
      Status status,
      double errorBound) {
    lanczos.rewind();
    if (task.spareVectors() < (x == null ? 3 : 2)) {
      lanczos.giveUpStart();
    }
    Outcome outcome = new Outcome(x == null ? task.space().pool().take() : x, status, errorBound);
    return new SecondPass(task, lanczos, lanczos.matrix().apply(r, m).value(), outcome);
  }

  static SecondPass restore(Task task, SnapshotReader in) {
    Lanczos lanczos = Lanczos.restore(task.operator(), in);
    double[] y = in.numbers();
    Status status = STATUS_CODES.get(in.integer());
    return new SecondPass(task, lanczos, y, new Outcome(in.vector(), status, in.numbers()[0]));
  }

  /**
   * Collective.
   *
   * @param resumed whether the first pass ran in another process, in whole or in part
   * @param method solves afresh if a resumed replay has drifted
   */
  Outcome run(boolean resumed, KrylovMethod method) {
    double[] rhs = lanczos.keptStart();
    // A capped first pass leaves at most one sweep unused.
    long unused = task.sweepsLeft() - (y.length - lanczos.steps());
    if (resumed && outcome.status() == Status.MAX_MATVECS && unused > 1 && rhs != null) {
      return afresh(method, rhs, "the checkpoint's first pass ended at a lower --max-matvecs");
    }
    Supplier<Snapshot> state = this::snapshot;
    while (lanczos.steps() < y.length) {
      if (task.sweepsLeft() < 1) {
        return abandon(Status.MAX_MATVECS);
      }
      lanczos.replay(accumulation(lanczos.steps()));
      boolean last = lanczos.steps() == y.length;
      if ((last || (resumed && lanczos.steps() % RESUMED_CHECK_INTERVAL == 0)) && drifted()) {
        if (!resumed || rhs == null) {
          throw unrepeatable(resumed);
        }
        return afresh(method, rhs, OTHER_ROUNDING);
      }
      Status stop = last ? null : task.monitor().step(outcome.errorBound(), null, state);
      if (stop != null) {
        return abandon(stop);
      }
    }
    double lowest = lanczos.matrix().smallestRitzValue();
    return new Outcome(outcome.x(), outcome.status(), outcome.errorBound(), lowest);
  }

  /** Pairs the steps up from the end, so that only the first can be left single. */
  private @Nullable Accumulation accumulation(int j) {
    boolean due = (y.length - 1 - j) % 2 == 0;
    return due ? new Accumulation(outcome.x(), j == 0 ? 0 : y[j - 1], y[j]) : null;
  }

  private boolean drifted() {
    return !(Math.abs(task.space().norm(lanczos.current()) - 1) <= NORM_TOLERANCE);
  }

  private static InputException unrepeatable(boolean resumed) {
    return new InputException(
        resumed
            ? OTHER_ROUNDING + ": resume on as many ranks as before, or start afresh"
            : "the operator does not give the same bits for the same vector, and a second pass"
                + " needs that: make it repeatable, or use the restarted method");
  }

  private Outcome afresh(KrylovMethod method, double[] rhs, String why) {
    task.monitor().notice(why + ": repeating the first pass");
    lanczos.release();
    task.space().pool().release(outcome.x());
    return method.solve(task, rhs);
  }

  /** A part of the sum approximates nothing, so x is 0, whose relative error is 1. */
  private Outcome abandon(Status status) {
    task.space().zero(outcome.x());
    return new Outcome(outcome.x(), status, 1);
  }

  private Snapshot snapshot() {
    SnapshotWriter out = new SnapshotWriter().numbers(SECOND);
    lanczos.save(out);
    out.numbers(y).numbers(STATUS_CODES.indexOf(outcome.status()));
    return out.vector(outcome.x()).numbers(outcome.errorBound()).snapshot();
  }
}
