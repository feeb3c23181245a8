package stieltjes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import stieltjes.contract.InputException;
import stieltjes.linalg.Counters;
import stieltjes.linalg.Slice;
import stieltjes.linalg.VectorSpace;
import stieltjes.method.Snapshot;

/**
 * The checkpoints of one solve. Their scalars are a sequence of arrays, each after its length: the
 * counts, the stage, and then the method's own.
 */
final class Checkpoints {
  private final CheckpointStore store;
  private final VectorSpace space;
  private final long problem;
  private final long options;

  /** A checkpoint of this solve whose vectors are not yet read. */
  record Found(Stage stage, long matvecs, long reductions, List<double[]> scalars, int vectors) {}

  Checkpoints(CheckpointStore store, VectorSpace space, long problem, long options) {
    this.store = store;
    this.space = space;
    this.problem = problem;
    this.options = options;
  }

  double intervalSeconds() {
    return store.intervalSeconds();
  }

  /** Collective. */
  void save(Stage stage, Snapshot state) {
    Counters counters = space.counters();
    List<double[]> arrays = new ArrayList<>();
    arrays.add(new double[] {(double) counters.matvecs(), (double) counters.reductions()});
    arrays.add(stage.encode());
    arrays.addAll(state.scalars());
    DoubleStream.Builder scalars = DoubleStream.builder();
    for (double[] array : arrays) {
      scalars.add(array.length);
      Arrays.stream(array).forEach(scalars);
    }
    int vectors = state.vectors().size();
    store.save(
        new CheckpointStore.Header(problem, options, scalars.build().toArray(), vectors),
        slices(state.vectors()));
  }

  /** Collective. Refuses a checkpoint of any other solve. */
  Optional<Found> find() {
    return store.find().map(this::open);
  }

  private Found open(CheckpointStore.Header header) {
    if (header.problem() != problem) {
      throw new InputException(
          "the checkpoint is from another problem: its matrix or its right-hand side differs");
    }
    if (header.options() != options) {
      throw new InputException(
          "the checkpoint was written with other options: resume with the same function, method,"
              + " tolerance, budget, shift and bounds");
    }
    List<double[]> arrays = new ArrayList<>();
    double[] scalars = header.scalars();
    for (int at = 0; at < scalars.length; at += 1 + (int) scalars[at]) {
      arrays.add(Arrays.copyOfRange(scalars, at + 1, at + 1 + (int) scalars[at]));
    }
    return new Found(
        Stage.decode(arrays.get(1)),
        (long) arrays.get(0)[0],
        (long) arrays.get(0)[1],
        arrays.subList(2, arrays.size()),
        header.vectors());
  }

  /** Collective. Reads the vectors into the pool, and goes on from the checkpoint's counts. */
  Snapshot load(Found found) {
    List<double[]> vectors = new ArrayList<>();
    while (vectors.size() < found.vectors()) {
      vectors.add(space.pool().takeDirty());
    }
    store.read(slices(vectors));
    space.counters().resume(found.matvecs(), found.reductions());
    return new Snapshot(found.scalars(), vectors);
  }

  private List<Slice> slices(List<double[]> vectors) {
    return vectors.stream().map(v -> new Slice(space.partition(), space.complex(), v)).toList();
  }
}
