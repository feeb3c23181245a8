package stieltjes.kernel;

/**
 * Fused loops over pieces of vectors.
 *
 * <p>Callers pass a few thousand entries at a time: the pieces then meet in the cache, and the JIT
 * sees enough calls to compile a loop early. A version gives the same bits whether it is
 * interpreted or compiled, so none uses a lane reduction of unspecified order. None uses a fused
 * multiply-add, which Java emulates very slowly where the processor lacks it.
 */
public interface VectorKernels {
  /** z ← a·x + b·y on entries from..to−1. The arrays may coincide. */
  void axpby(double a, double[] x, double b, double[] y, double[] z, int from, int to);

  /** Σ x·y over entries from..to−1. */
  double dot(double[] x, double[] y, int from, int to);

  /**
   * w ← t + shift·v − beta·u on entries from..to−1, where t is read from its start. Adds v·v, v·w
   * and w·w to the three sums. The array w may be u.
   */
  void finishStep(
      double[] t,
      double shift,
      double[] v,
      double beta,
      double[] u,
      double[] w,
      int from,
      int to,
      double[] sums);

  /** Applies a tile with one target to entries from..to−1. */
  void combineIntoOne(Tile tile, int from, int to);

  /** Applies a tile with two targets to entries from..to−1. */
  void combineIntoTwo(Tile tile, int from, int to);
}
