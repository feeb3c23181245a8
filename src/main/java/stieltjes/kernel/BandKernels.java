package stieltjes.kernel;

/**
 * Products of a few diagonals with a vector, for rows from..to−1 of a block. They need no index per
 * entry. The block's first row meets the main diagonal at x[xAt].
 */
public interface BandKernels {
  /** Bands in a call of {@link #addReal} or {@link #addConstant}. */
  int REAL_GROUP = 6;

  /** Bands in a call of {@link #addComplex}. */
  int COMPLEX_GROUP = 2;

  /** The scalar version. It takes any number of bands, and costs next to nothing to compile. */
  static BandKernels plain() {
    return new ScalarBandKernels();
  }

  /** t ← t + bands·x. */
  void addReal(Band[] bands, double[] x, int xAt, double[] t, int from, int to);

  /** t ← t + bands·x, for bands whose every entry is re[0]. */
  void addConstant(Band[] bands, double[] x, int xAt, double[] t, int from, int to);

  /** (tRe, tIm) ← (tRe, tIm) + bands·x, where x's imaginary parts lie {@code plane} further on. */
  void addComplex(
      Band[] bands, double[] x, int xAt, int plane, double[] tRe, double[] tIm, int from, int to);
}
