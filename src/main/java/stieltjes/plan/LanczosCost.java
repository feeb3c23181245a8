package stieltjes.plan;

import stieltjes.contract.InputException;
import stieltjes.contract.Method;
import stieltjes.method.ConvergenceRate;

/** The cost of two-pass and of restarted Lanczos (Güttel and Schweitzer, §5.2). */
final class LanczosCost {
  /** Two for the recurrence and the right-hand side; x takes a fourth if there is one. */
  private static final int TWO_PASS_MINIMUM = 3;

  /** x, and the vector beyond a cycle's columns. */
  private static final int RESTART_VECTORS = 2;

  private static final int SHORTEST_CYCLE = 2;

  /** A cycle's dense eigenproblem costs the cube of its length. */
  private static final int LONGEST_CYCLE = 100;

  private LanczosCost() {}

  private static ConvergenceRate rate(Workload workload) {
    return ConvergenceRate.polynomial(workload.spectrum(), workload.function().supportStart());
  }

  /** 2m* sweeps. */
  static Estimate twoPass(Workload workload) {
    double m = rate(workload).steps(workload.tol());
    int vectors = TWO_PASS_MINIMUM + (workload.ownVectors() > TWO_PASS_MINIMUM ? 1 : 0);
    return new Tally(workload)
        .steps(m, Tally.LANCZOS_UNITS, 0)
        .steps(m, Tally.LANCZOS_UNITS + Tally.UPDATE_UNITS, TimeModel.REPLAY_ACCUMULATION)
        .estimate(Method.TWO_PASS, vectors, TWO_PASS_MINIMUM, Estimate.Tuning.NONE);
  }

  /** ⌈M·k*⌉ sweeps. Deflation, which the paper leaves out, counts as a longer cycle. */
  static Estimate restarted(Workload workload) {
    ConvergenceRate rate = rate(workload);
    double unbroken = rate.steps(workload.tol());
    int length = workload.restartLength();
    int shortest = length;
    if (length == Workload.ANY_LENGTH) {
      shortest = Math.max(SHORTEST_CYCLE, workload.deflate() + 1);
      // The bound is tested only at a cycle's end, and stops a little later than the true error.
      double useful = Math.min(LONGEST_CYCLE, Math.ceil(1.1 * unbroken) + 1);
      length = (int) Math.max(shortest, Math.min(useful, workload.ownVectors() - RESTART_VECTORS));
    }
    int kept = workload.deflate();
    if (kept == Workload.ANY_DEFLATION) {
      kept = unbroken < length ? 0 : length / 3;
    } else if (kept >= length) {
      throw new InputException(
          "--deflate " + kept + " must be less than --restart-length " + length);
    }

    double steps =
        rate.restartedSteps(workload.tol(), length * (1 + TimeModel.DEFLATION_GAIN * kept));
    double cycles = Math.max(1, steps / (length - kept));
    double orthogonalised = kept == 0 ? 0 : TimeModel.DEFLATED_PASSES * (length + kept) / 2;
    double rotated = (double) length * kept;
    return new Tally(workload)
        .steps(
            Math.max(steps, length),
            Tally.LANCZOS_UNITS + Tally.UPDATE_UNITS * orthogonalised,
            orthogonalised)
        .vectorWork(
            cycles * Tally.UPDATE_UNITS * (length + rotated),
            cycles * (length + kept + 2 + TimeModel.CACHED_UPDATE * rotated))
        .estimate(
            Method.RESTARTED,
            length + RESTART_VECTORS,
            shortest + RESTART_VECTORS,
            Estimate.Tuning.cycles(length, kept));
  }
}
