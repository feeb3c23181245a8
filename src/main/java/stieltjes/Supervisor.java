package stieltjes;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stieltjes.comm.Communicator;
import stieltjes.contract.Status;
import stieltjes.linalg.VectorSpace;
import stieltjes.method.Monitor;
import stieltjes.method.Snapshot;

/**
 * Passes a method's steps on to those who watch, and brings their wishes back.
 *
 * <p>The ranks must stop or save at the same step, and asking each other costs a reduction. So they
 * ask only if someone can wish anything, and agree each time on how many steps to go until the
 * next.
 */
final class Supervisor implements Monitor {
  private static final double POLL_SECONDS = 0.05;

  private final Supervision supervision;
  private final VectorSpace space;
  private final double tol;
  private final long start;
  private final @Nullable Checkpoints checkpoints;
  private final @Nullable Reference reference;
  private Stage stage = new Stage.Probing(false);
  private long lastSave = System.nanoTime();
  private long lastPoll = lastSave;
  private long stride = 1;
  private long stepsToPoll = 1;

  /** Collective. Times count from {@code start}, in the clock of {@link System#nanoTime}. */
  Supervisor(
      Supervision supervision,
      VectorSpace space,
      double tol,
      long start,
      @Nullable Checkpoints checkpoints) {
    this.supervision = supervision;
    this.space = space;
    this.tol = tol;
    this.start = start;
    this.checkpoints = checkpoints;
    this.reference =
        supervision.reference() == null
            ? null
            : new Reference(supervision.reference(), space.complex());
  }

  /** A new stage may take much longer a step. */
  void enter(Stage next) {
    stage = next;
    stride = 1;
    stepsToPoll = 1;
  }

  double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }

  @Override
  public @Nullable Status step(
      double errorBound, @Nullable Consumer<double[]> iterate, Supplier<Snapshot> state) {
    double trueError =
        reference != null && iterate != null && stage instanceof Stage.Solving solving
            ? reference.error(iterate, solving.scaling())
            : Double.NaN;
    report(stage instanceof Stage.Probing, errorBound, trueError);
    if (stopsOnTrueError() && trueError <= tol) {
      return Status.CONVERGED;
    }
    boolean asked = checkpoints != null || supervision.interrupted() != null;
    return asked && --stepsToPoll == 0 ? poll(state) : null;
  }

  void report(boolean probing, double errorBound, double trueError) {
    long matvecs = space.counters().matvecs();
    supervision.observer().accept(new Progress(probing, matvecs, errorBound, trueError, seconds()));
  }

  private @Nullable Status poll(Supplier<Snapshot> state) {
    Communicator ranks = space.partition().ranks();
    BooleanSupplier interrupted = supervision.interrupted();
    double interval =
        checkpoints == null ? Double.POSITIVE_INFINITY : checkpoints.intervalSeconds();
    long now = System.nanoTime();
    double[] votes = {
      interrupted != null && interrupted.getAsBoolean() ? 1 : 0,
      (now - lastSave) * 1e-9,
      (now - lastPoll) * 1e-9 / stride
    };
    ranks.max(votes, votes.length);
    boolean cancelled = votes[0] > 0;
    if (checkpoints != null && (cancelled || votes[1] >= interval)) {
      checkpoints.save(stage, state.get());
      lastSave = System.nanoTime();
    }
    if (ranks.size() > 1) {
      long affordable = (long) (Math.min(POLL_SECONDS, interval / 4) / votes[2]);
      stride = Math.max(1, Math.min(2 * stride, affordable));
    }
    stepsToPoll = stride;
    lastPoll = System.nanoTime();
    return cancelled ? Status.CANCELLED : null;
  }

  @Override
  public void notice(String line) {
    supervision.notices().accept(line);
  }

  @Override
  public boolean stopsOnTrueError() {
    return reference != null && supervision.stopOnTrueError();
  }

  @Override
  public boolean accepts(double[] x) {
    return stage instanceof Stage.Solving solving && trueError(x, solving.scaling()) <= tol;
  }

  /** Collective. NaN without a reference. */
  double trueError(double[] result, Scaling scaling) {
    return reference == null ? Double.NaN : reference.error(result, scaling);
  }
}
