package stieltjes.kernel;

/**
 * A group of {@link BandKernels} on v and then {@link VectorKernels#finishStep}, in one loop over a
 * block whose first row is entry {@code first} of the vectors. The loop reads all of its streams at
 * once, which is how a core gets the most from memory. It may overwrite t.
 */
public interface StencilKernels {
  /** With {@link BandKernels#addReal}. */
  void finishReal(Step step, Band[] bands, Band main, double[] t, int first, int rows);

  /** With {@link BandKernels#addConstant}. */
  void finishConstant(Step step, Band[] bands, Band main, double[] t, int first, int rows);
}
