package stieltjes.cli;

import stieltjes.Driver;
import stieltjes.Options;
import stieltjes.io.OutputPaths;
import stieltjes.io.read.Problem;
import stieltjes.kernel.Kernels;

/** All that a command which solves is given, checked but not yet read. */
record SolveInputs(MatrixInput matrix, Request request, RhsInput rhs, Reference reference) {
  /** Collective. */
  static SolveInputs of(Arguments arguments, Launch launch) {
    return new SolveInputs(
        MatrixInput.of(arguments),
        new Request(arguments, launch),
        RhsInput.of(arguments, launch),
        Reference.of(arguments));
  }

  /** The files that no output may overwrite. */
  OutputPaths protectedPaths() {
    OutputPaths paths = new OutputPaths();
    matrix.protect(paths);
    request.protect(paths);
    rhs.protect(paths);
    reference.protect(paths);
    return paths;
  }

  /**
   * Collective.
   *
   * @param checkpointed whether checkpoints will have to be matched with the matrix
   */
  Setup load(boolean checkpointed, Launch launch) {
    Stopwatch reading = new Stopwatch();
    Problem problem = matrix.read(launch);
    RightHandSides b = rhs.open(problem, launch);
    double readSeconds = reading.seconds();
    try {
      Kernels.best().advice().ifPresent(launch.console()::notice);
      Options options = request.options(problem);
      return new Setup(
          matrix.name(),
          Driver.of(problem.matrix(), options, checkpointed),
          request,
          options,
          problem.matrix().partition(),
          b,
          problem.matrix().complex() || b.complex(),
          readSeconds);
    } catch (RuntimeException e) {
      b.close();
      throw e;
    }
  }
}
