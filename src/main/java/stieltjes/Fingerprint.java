package stieltjes;

import static stieltjes.linalg.SplitMix.mix;

import stieltjes.linalg.RowPartition;
import stieltjes.linalg.VectorSpace;

/** Hashes of rows and values that are the same on any number of ranks. */
final class Fingerprint {
  private Fingerprint() {}

  /** Collective. Of A and b. */
  static long ofProblem(long matrixChecksum, VectorSpace space, double[] b) {
    RowPartition partition = space.partition();
    long local = 0;
    for (int i = 0; i < b.length; i++) {
      local += mix(position(partition, i) ^ Double.doubleToLongBits(b[i] + 0.0));
    }
    return mix(matrixChecksum) + partition.total(local);
  }

  /**
   * Of all options but the cap on matvecs, which a resumed solve may raise. The function counts by
   * its values, since a file's name says nothing of its poles.
   */
  static long ofOptions(Settings s) {
    double[] values = {
      (float) s.function.value(-0.5 * s.t0() + 1e-3),
      (float) s.function.value(0.7),
      (float) s.function.value(1e3),
      s.function.squared() ? 1 : 0,
      Stage.METHOD_CODES.indexOf(s.method),
      s.tol,
      s.mMax,
      s.shift,
      s.lambdaMin,
      s.lambdaMax,
      s.pole,
      s.restartLength,
      s.deflate,
      switch (s.preconditioning) {
        case NONE -> 0;
        case JACOBI -> 1;
        case ICHOL -> 2;
      },
      s.corrected ? 1 : 0,
      s.paperInnerTolerances ? 1 : 0
    };
    long hash = 0;
    for (double value : values) {
      hash = mix(hash + Double.doubleToLongBits(value) + 1);
    }
    return hash;
  }

  /** A vector from the pool, with entries spread evenly over (−1, 1) by their global position. */
  static double[] randomVector(VectorSpace space) {
    double[] vector = space.pool().takeDirty();
    for (int i = 0; i < vector.length; i++) {
      vector[i] = position(space.partition(), i) * 0x1p-63;
    }
    return vector;
  }

  /** A hash of the global row, and of whether the slice's entry is an imaginary part. */
  private static long position(RowPartition partition, int entry) {
    int part = entry < partition.localRows() ? 0 : 1;
    long row = partition.first() + entry - part * (long) partition.localRows();
    return mix((2 * row + part + 1) * 0xD1342543DE82EF95L);
  }
}
