package stieltjes.cli;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stieltjes.Progress;
import stieltjes.Solution;
import stieltjes.contract.InputException;
import stieltjes.io.Convergence;
import stieltjes.io.Convergence.Step;
import stieltjes.io.ConvergenceLog;

/** Follows a run over its right-hand sides. Rank 0 keeps, logs and shows the steps. */
final class Recorder implements AutoCloseable {
  private static final double REPEAT_SECONDS = 1;

  private final Launch launch;
  private final ProgressDisplay display;
  private final Convergence convergence = new Convergence();
  private Totals totals = Totals.NONE;
  private @Nullable Supplier<ConvergenceLog> unopenedLog;
  private @Nullable ConvergenceLog log;
  private @Nullable Step recorded;
  private @Nullable Step heldBack;
  private Stopwatch clock = new Stopwatch();
  private double earlierSeconds;

  Recorder(Launch launch, ProgressDisplay display) {
    this.launch = launch;
    this.display = display;
  }

  /** Goes on from an earlier launch. */
  void resume(Totals finished, Convergence earlier) {
    totals = finished;
    for (Step step : earlier.steps()) {
      convergence.add(step);
      earlierSeconds = step.seconds();
    }
    clock = new Stopwatch();
  }

  /** The log opens at the first step, so that a run that is refused at once leaves no file. */
  void logTo(Supplier<ConvergenceLog> opener) {
    unopenedLog = opener;
  }

  void observe(Progress progress) {
    if (!launch.isRoot()) {
      return;
    }
    Step step =
        new Step(
            totals.columns(),
            totals.matvecs() + progress.matvecs(),
            progress.errorBound(),
            earlierSeconds + clock.seconds(),
            progress.trueError());
    display.show(step, progress.probing());
    if (recorded != null && repeats(recorded, step)) {
      heldBack = step;
    } else {
      if (recorded != null && recorded.errorBound() != step.errorBound()) {
        releaseHeldBack();
      }
      keep(step);
    }
  }

  /** A probe, a second pass and an inner solve take many steps with no news. */
  private static boolean repeats(Step earlier, Step step) {
    return step.errorBound() == earlier.errorBound()
        && Double.isNaN(step.trueError())
        && step.seconds() < earlier.seconds() + REPEAT_SECONDS;
  }

  private void releaseHeldBack() {
    if (heldBack != null) {
      keep(heldBack);
    }
  }

  private void keep(Step step) {
    log(step);
    convergence.add(step);
    recorded = step;
    heldBack = null;
  }

  private void log(Step step) {
    Supplier<ConvergenceLog> opener = unopenedLog;
    unopenedLog = null;
    try {
      if (opener != null) {
        log = opener.get();
        convergence.steps().forEach(log::add);
      }
      if (log != null) {
        log.add(step);
      }
    } catch (InputException e) {
      log = null;
      launch.console().notice("The solve goes on without its log: " + e.getMessage());
    }
  }

  void finish(Solution solution) {
    releaseHeldBack();
    recorded = null;
    totals = totals.plus(solution);
  }

  Totals totals() {
    return totals;
  }

  /** Empty on all ranks but the first. */
  Convergence convergence() {
    return convergence;
  }

  @Override
  public void close() {
    if (log != null) {
      log.close();
    }
  }
}
