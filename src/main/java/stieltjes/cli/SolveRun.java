package stieltjes.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stieltjes.Solution;
import stieltjes.Supervision;
import stieltjes.contract.Status;
import stieltjes.io.ColumnStore;
import stieltjes.io.Columns;
import stieltjes.io.ConvergenceLog;
import stieltjes.io.PendingFile;
import stieltjes.io.ResultFile;
import stieltjes.io.ResultSummary;
import stieltjes.io.StoredVectors;
import stieltjes.linalg.Slice;
import stieltjes.report.Figures;

/** Solves for each right-hand side in turn, and writes the result. Every method is collective. */
final class SolveRun {
  private final Setup setup;
  private final Reference reference;
  private final SolveFiles files;
  private final Launch launch;
  private final Recorder recorder;
  private final RunSummary summary;
  private final @Nullable Checkpoints checkpoints;
  private long inheritedMatvecs;

  SolveRun(Setup setup, Reference reference, SolveFiles files, Launch launch) {
    this.setup = setup;
    this.reference = reference;
    this.files = files;
    this.launch = launch;
    recorder =
        new Recorder(
            launch,
            new ProgressDisplay(launch.console(), setup.request().tol(), setup.rhs().count(), ""));
    summary = new RunSummary(setup);
    checkpoints =
        files.checkpoint().isEmpty()
            ? null
            : new Checkpoints(files.checkpoint().get(), identity(setup), recorder, launch);
  }

  /** With one right-hand side there is no finished column, and nothing to identify. */
  private static String identity(Setup setup) {
    Request request = setup.request();
    if (setup.rhs().count() == 1) {
      return "";
    }
    // The value tells apart the contents of two files of poles. A float is the same on any JVM.
    float value = (float) request.function().value(2);
    return setup.rhs().count()
        + " "
        + setup.complex()
        + " "
        + setup.driver().matrixChecksum()
        + " "
        + request.function().name()
        + " "
        + Float.toHexString(value)
        + " "
        + Double.toHexString(request.tol())
        + " "
        + Double.toHexString(request.shift());
  }

  ExitCode run() {
    int columns = setup.rhs().count();
    long doubles = setup.partition().rows() * columns * (setup.complex() ? 2 : 1);
    files.format().requireRoom(launch.ranks(), files.result(), doubles);
    if (columns > 1 && checkpoints == null) {
      // The finished columns wait beside the result.
      PendingFile.probe(launch.ranks(), files.result(), 2 * doubles * Double.BYTES);
    }
    try (recorder) {
      if (checkpoints != null) {
        checkpoints.resume();
        inheritedMatvecs = recorder.totals().matvecs();
      }
      recorder.logTo(() -> new ConvergenceLog(files.log(), reference.isGiven(), columns > 1));
      return columns == 1 ? solveOne() : solveMany();
    }
  }

  private ExitCode solveOne() {
    Slice x = solve(0, readRhs(0));
    return recorder.totals().status() == Status.CANCELLED ? interrupted() : write(Columns.of(x));
  }

  private ExitCode solveMany() {
    int columns = setup.rhs().count();
    setup.rhs().requireFinite(setup.partition());
    try (ColumnStore store =
        files.checkpoint().isPresent()
            ? ColumnStore.lasting(
                files.checkpoint().get().columnsPath(), setup.partition(), columns, setup.complex())
            : ColumnStore.temporary(files.result(), setup.partition(), columns, setup.complex())) {
      if (checkpoints != null) {
        checkpoints.verify(setup, store);
      }
      for (int column = recorder.totals().columns(); column < columns; column++) {
        if (!solveInto(store, column)) {
          return interrupted();
        }
      }
      return write(store);
    }
  }

  /** False if the run was interrupted. Once this returns, b and x are garbage. */
  private boolean solveInto(ColumnStore store, int column) {
    Slice b = readRhs(column);
    long rhsChecksum = checkpoints == null ? 0 : StoredVectors.checksum(b, column);
    Slice x = solve(column, b);
    if (recorder.totals().status() == Status.CANCELLED) {
      return false;
    }
    Stopwatch storing = new Stopwatch();
    store.put(column, x);
    boolean interrupted =
        checkpoints != null
            && column < store.count() - 1
            && checkpoints.finishColumn(rhsChecksum, StoredVectors.checksum(x, column));
    summary.addIo(storing.seconds());
    return !interrupted;
  }

  private Slice readRhs(int column) {
    Stopwatch reading = new Stopwatch();
    Slice b = setup.rhs().read(column, setup.partition());
    summary.addIo(reading.seconds());
    return b;
  }

  private Slice solve(int column, Slice b) {
    Supervision supervision =
        new Supervision(
            recorder::observe,
            launch.console()::notice,
            checkpoints == null ? null : launch.interrupted(),
            checkpoints,
            reference.read(column, setup, launch),
            /* stopOnTrueError= */ false);
    Solution solution = setup.driver().solve(b, supervision);
    summary.add(solution, inheritedMatvecs);
    inheritedMatvecs = 0;
    recorder.finish(solution);
    return solution.x();
  }

  private ExitCode write(Columns x) {
    ResultSummary fields = summary.of(recorder.totals());
    files
        .format()
        .write(launch.ranks(), files.result(), x, new ResultFile(fields, recorder.convergence()));
    Map<String, Object> json = new LinkedHashMap<>(fields.fields());
    json.put("output", files.result());
    json.put("log", files.log());
    launch.console().summary(json, SummaryText.of(fields).row("result", files.result()).toString());
    return recorder.totals().status() == Status.CONVERGED
        ? ExitCode.SUCCESS
        : ExitCode.NOT_CONVERGED;
  }

  private ExitCode interrupted() {
    Objects.requireNonNull(checkpoints).requireSaved();
    Map<String, Object> json = new LinkedHashMap<>(summary.of(recorder.totals()).fields());
    json.put("status", "interrupted");
    json.put("checkpoint", files.checkpoint().orElseThrow().path());
    launch
        .console()
        .summary(
            json,
            "interrupted after "
                + Figures.count(recorder.totals().matvecs(), "matvec")
                + "; --resume goes on from the checkpoint "
                + json.get("checkpoint")
                + "\n");
    return ExitCode.INTERRUPTED;
  }
}
