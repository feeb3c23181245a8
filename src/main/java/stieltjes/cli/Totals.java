package stieltjes.cli;

import java.util.List;
import stieltjes.Solution;
import stieltjes.contract.Status;

/**
 * The finished right-hand sides of a run, taken together: their work adds up, and the worst error
 * and status stand for all.
 *
 * @param trueError NaN without a reference
 */
record Totals(
    int columns,
    Status status,
    long matvecs,
    long reductions,
    int vectorsPeak,
    double errorBound,
    boolean certified,
    double trueError) {

  static final Totals NONE = new Totals(0, Status.CONVERGED, 0, 0, 0, 0, true, Double.NaN);

  /** From best to worst. A checkpoint stores the position, so the order is part of its format. */
  private static final List<Status> SEVERITY =
      List.of(Status.CONVERGED, Status.ROUNDING_LIMITED, Status.MAX_MATVECS, Status.CANCELLED);

  Totals plus(Solution solution) {
    return new Totals(
        columns + 1,
        SEVERITY.get(Math.max(SEVERITY.indexOf(status), SEVERITY.indexOf(solution.status()))),
        matvecs + solution.matvecs(),
        reductions + solution.reductions(),
        Math.max(vectorsPeak, solution.vectorsPeak()),
        Math.max(errorBound, solution.errorBound()),
        certified && solution.certified(),
        columns == 0 ? solution.trueError() : Math.max(trueError, solution.trueError()));
  }

  /** For a checkpoint. */
  double[] pack() {
    return new double[] {
      columns,
      SEVERITY.indexOf(status),
      (double) matvecs,
      (double) reductions,
      vectorsPeak,
      errorBound,
      certified ? 1 : 0,
      trueError
    };
  }

  static Totals unpack(double[] packed) {
    return new Totals(
        (int) packed[0],
        SEVERITY.get((int) packed[1]),
        (long) packed[2],
        (long) packed[3],
        (int) packed[4],
        packed[5],
        packed[6] != 0,
        packed[7]);
  }
}
