package stieltjes.linalg;

import java.util.Arrays;
import stieltjes.comm.Communicator;
import stieltjes.kernel.Kernels;
import stieltjes.kernel.VectorKernels;

/**
 * Real arithmetic on distributed vectors, each given by this rank's slice. Every operation passes
 * over memory once, and a collective one makes one reduction.
 */
public final class VectorSpace {
  /** Entries in a kernel call. */
  static final int PIECE = 2048;

  /** Entries in a piece of a combination: those of some dozens of vectors must share the cache. */
  private static final int COMBINED_PIECE = 1024;

  private final RowPartition partition;
  private final boolean complex;
  private final int length;
  private final VectorPool pool;
  private final Counters counters = new Counters();
  private final VectorKernels kernels = Kernels.best().vector();

  /** A space whose pool holds at most {@code budget} vectors. */
  public VectorSpace(RowPartition partition, boolean complex, int budget) {
    this.partition = partition;
    this.complex = complex;
    this.length = partition.localRows() * (complex ? 2 : 1);
    this.pool = new VectorPool(length, budget);
  }

  public RowPartition partition() {
    return partition;
  }

  public boolean complex() {
    return complex;
  }

  /** The entries in this rank's slice of a vector. */
  public int length() {
    return length;
  }

  public VectorPool pool() {
    return pool;
  }

  public Counters counters() {
    return counters;
  }

  /** y ← x. */
  public void copy(double[] x, double[] y) {
    System.arraycopy(x, 0, y, 0, length);
  }

  /** x ← 0. */
  public void zero(double[] x) {
    Arrays.fill(x, 0);
  }

  /** x ← a·x. */
  public void scale(double a, double[] x) {
    axpby(a, x, 0, x);
  }

  /** y ← a·x + b·y, to the bits that a {@link Sweep} gives. A vector with factor 0 is not read. */
  public void axpby(double a, double[] x, double b, double[] y) {
    if (a == 0 && b == 0) {
      zero(y);
      return;
    }
    for (int from = 0; from < length; from = end(from, PIECE)) {
      kernels.axpby(a, a == 0 ? y : x, b, b == 0 ? x : y, y, from, end(from, PIECE));
    }
  }

  /** Applies the combinations in order, all in one pass over memory. */
  public void combine(Combination... combinations) {
    Tiling tiling = new Tiling(combinations);
    for (int from = 0; from < length; from = end(from, COMBINED_PIECE)) {
      tiling.apply(kernels, from, end(from, COMBINED_PIECE));
    }
  }

  /**
   * In place, basis[i] ← Σ_j weights[i][j]·basis[j] for each row i of the weights. To add a
   * combination to x in the same pass, make x a member of the basis.
   */
  public void rotate(double[][] basis, double[][] weights) {
    int piece = Math.min(COMBINED_PIECE, length);
    double[][] sources = new double[basis.length][piece];
    double[][] targets = new double[weights.length][piece];
    Tiling tiling =
        new Tiling(new Combination(targets, new double[targets.length], sources, weights));
    for (int from = 0; from < length; from = end(from, piece)) {
      int count = end(from, piece) - from;
      for (int j = 0; j < sources.length; j++) {
        System.arraycopy(basis[j], from, sources[j], 0, count);
      }
      tiling.apply(kernels, 0, count);
      for (int i = 0; i < targets.length; i++) {
        System.arraycopy(targets[i], 0, basis[i], from, count);
      }
    }
  }

  /** Collective. Re⟨x, y⟩. */
  public double dot(double[] x, double[] y) {
    return dots(new double[][] {x}, y)[0];
  }

  /** Collective. Re⟨x, y⟩ for each x, among which y may be. */
  public double[] dots(double[][] xs, double[] y) {
    return combineAndDots(xs, y);
  }

  /** Collective. {@link #combine}, and then {@link #dots} in the same pass. */
  public double[] combineAndDots(double[][] xs, double[] y, Combination... first) {
    Tiling tiling = new Tiling(first);
    double[] sums = new double[xs.length];
    for (int from = 0; from < length; from = end(from, PIECE)) {
      tiling.apply(kernels, from, end(from, PIECE));
      for (int j = 0; j < xs.length; j++) {
        sums[j] += kernels.dot(xs[j], y, from, end(from, PIECE));
      }
    }
    sum(sums);
    return sums;
  }

  /** Collective. x ← x + alpha·p and r ← r − alpha·q, as in CG. Returns the new r·r. */
  public double advance(double alpha, double[] p, double[] q, double[] x, double[] r) {
    double[] rr = new double[1];
    for (int from = 0; from < length; from = end(from, PIECE)) {
      int to = end(from, PIECE);
      kernels.axpby(alpha, p, 1, x, x, from, to);
      kernels.axpby(-alpha, q, 1, r, r, from, to);
      rr[0] += kernels.dot(r, r, from, to);
    }
    sum(rr);
    return rr[0];
  }

  /** Collective. ‖x‖, for entries whose squares neither overflow nor all underflow. */
  public double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** Collective. The largest absolute entry, or NaN if there is one. */
  public double largestEntry(double[] x) {
    // As bit patterns, absolute values keep their order and NaN comes last.
    long bits = 0;
    for (double entry : x) {
      bits = Math.max(bits, Double.doubleToRawLongBits(entry) & Long.MAX_VALUE);
    }
    double[] largest = {Double.longBitsToDouble(bits)};
    max(largest);
    return largest[0];
  }

  /** Collective. Replaces the values by their sums over the ranks. */
  public void sum(double[] values) {
    long start = System.nanoTime();
    ranks().sum(values, values.length);
    countReduction(start);
  }

  /** Collective. Replaces the values by their maxima over the ranks. */
  public void max(double[] values) {
    long start = System.nanoTime();
    ranks().max(values, values.length);
    countReduction(start);
  }

  VectorKernels kernels() {
    return kernels;
  }

  /** Where the piece that starts at {@code from} ends, without overflow near the array limit. */
  int end(int from, int piece) {
    return from + Math.min(piece, length - from);
  }

  private Communicator ranks() {
    return partition.ranks();
  }

  private void countReduction(long start) {
    counters.reductions++;
    counters.reductionNanos += System.nanoTime() - start;
  }
}
