package stieltjes.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stieltjes.CheckpointStore;
import stieltjes.contract.InputException;
import stieltjes.io.CheckpointFile;
import stieltjes.io.CheckpointFile.Notes;
import stieltjes.io.ColumnStore;
import stieltjes.io.Convergence;
import stieltjes.io.StoredVectors;
import stieltjes.linalg.Slice;

/**
 * Saves the solver's state together with the run's own: its steps, and its finished columns.
 *
 * <p>A checkpoint's integers are the checksums of the finished b and x, then the solver's two
 * fingerprints. Its scalars are the totals, the five series of the steps, then the solver's. One
 * that is taken between two columns lacks the solver's parts.
 */
final class Checkpoints implements CheckpointStore {
  private static final int SOLVER_SCALARS = 6;

  private final CheckpointPlan plan;
  private final String identity;
  private final Recorder recorder;
  private final Launch launch;
  private @Nullable CheckpointFile resumed;
  private @Nullable InputException lastFailure;
  private Stopwatch sinceSave = new Stopwatch();
  private long rhsChecksum;
  private long solutionChecksum;

  /**
   * Starts with nothing saved.
   *
   * @param identity what finished columns depend on, apart from b. The solver checks its own state.
   */
  Checkpoints(CheckpointPlan plan, String identity, Recorder recorder, Launch launch) {
    this.plan = plan;
    this.identity = identity;
    this.recorder = recorder;
    this.launch = launch;
  }

  /** Collective. Gives the recorder what the checkpoint holds, if the run is to go on from one. */
  void resume() {
    if (!plan.resume()) {
      return;
    }
    if (!plan.exists(launch)) {
      launch
          .console()
          .notice("There is no checkpoint at " + plan.path() + ", so the run starts afresh.");
      return;
    }
    CheckpointFile file = CheckpointFile.open(launch.ranks(), plan.path());
    Notes notes = file.notes();
    if (!notes.identity().equals(identity)) {
      throw foreign("another problem or other options");
    }
    rhsChecksum = notes.integers()[0];
    solutionChecksum = notes.integers()[1];
    recorder.resume(
        Totals.unpack(notes.scalars().get(0)),
        Convergence.of(notes.scalars().subList(1, SOLVER_SCALARS)));
    resumed = notes.scalars().size() > SOLVER_SCALARS ? file : null;
  }

  /**
   * Collective. Refuses finished columns that are damaged, or that answer other right-hand sides.
   */
  void verify(Setup setup, ColumnStore finished) {
    int columns = recorder.totals().columns();
    long sum = 0;
    for (int column = 0; column < columns; column++) {
      sum += StoredVectors.checksum(setup.rhs().read(column, setup.partition()), column);
    }
    if (sum != rhsChecksum) {
      throw foreign("another problem, with other right-hand sides");
    }
    finished.verify(columns, solutionChecksum);
  }

  private InputException foreign(String what) {
    return new InputException(
        "the checkpoint " + plan.path() + " is from " + what + ". Remove it to start afresh");
  }

  /**
   * Collective. Notes that a column is finished and stored, and saves that if a checkpoint is due.
   *
   * @return whether the run was interrupted
   */
  boolean finishColumn(long columnRhsChecksum, long columnSolutionChecksum) {
    rhsChecksum += columnRhsChecksum;
    solutionChecksum += columnSolutionChecksum;
    resumed = null;
    boolean interrupted = launch.onAnyRank(launch.interrupted().getAsBoolean());
    if (interrupted || launch.onAnyRank(sinceSave.seconds() >= plan.intervalSeconds())) {
      write(new long[] {rhsChecksum, solutionChecksum}, List.of(), List.of());
    }
    return interrupted;
  }

  /** Refuses to call a run interrupted whose last checkpoint could not be written. */
  void requireSaved() {
    if (lastFailure != null) {
      throw lastFailure;
    }
  }

  @Override
  public double intervalSeconds() {
    return plan.intervalSeconds();
  }

  @Override
  public void save(Header header, List<Slice> vectors) {
    write(
        new long[] {rhsChecksum, solutionChecksum, header.problem(), header.options()},
        List.of(header.scalars()),
        vectors);
  }

  private void write(long[] integers, List<double[]> solverScalars, List<Slice> vectors) {
    List<double[]> scalars = new ArrayList<>();
    scalars.add(recorder.totals().pack());
    scalars.addAll(recorder.convergence().table());
    scalars.addAll(solverScalars);
    try {
      CheckpointFile.write(
          launch.ranks(), plan.path(), new Notes(identity, integers, scalars), vectors);
      lastFailure = null;
    } catch (InputException e) {
      lastFailure = e;
      launch.console().notice("A checkpoint failed, and the earlier one stands: " + e.getMessage());
    }
    sinceSave = new Stopwatch();
  }

  @Override
  public Optional<Header> find() {
    if (resumed == null) {
      return Optional.empty();
    }
    Notes notes = resumed.notes();
    return Optional.of(
        new Header(
            notes.integers()[2],
            notes.integers()[3],
            notes.scalars().get(SOLVER_SCALARS),
            resumed.vectorCount()));
  }

  @Override
  public void read(List<Slice> into) {
    for (int index = 0; index < into.size(); index++) {
      Objects.requireNonNull(resumed).read(index, into.get(index));
    }
  }
}
