package stieltjes.method;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives back what a {@link SnapshotWriter} collected. */
final class SnapshotReader {
  private final Iterator<double[]> scalars;
  private final List<double[]> vectors;

  SnapshotReader(Snapshot snapshot) {
    scalars = snapshot.scalars().iterator();
    vectors = snapshot.vectors();
  }

  double[] numbers() {
    return scalars.next();
  }

  void numbersInto(double[] target) {
    System.arraycopy(numbers(), 0, target, 0, target.length);
  }

  int integer() {
    return (int) numbers()[0];
  }

  double[] vector() {
    return Objects.requireNonNull(optionalVector());
  }

  double @Nullable [] optionalVector() {
    int index = integer();
    return index < 0 ? null : vectors.get(index);
  }
}
