package stieltjes.method;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a snapshot, which a {@link SnapshotReader} gives back in the same order. */
final class SnapshotWriter {
  private final List<double[]> scalars = new ArrayList<>();
  private final List<double[]> vectors = new ArrayList<>();

  SnapshotWriter numbers(double... values) {
    scalars.add(values);
    return this;
  }

  /** A long vector that has several roles is stored once. */
  SnapshotWriter vector(double @Nullable [] vector) {
    if (vector != null && !vectors.contains(vector)) {
      vectors.add(vector);
    }
    return numbers(vectors.indexOf(vector));
  }

  Snapshot snapshot() {
    return new Snapshot(scalars, vectors);
  }
}
