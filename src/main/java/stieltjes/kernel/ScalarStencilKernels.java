package stieltjes.kernel;

/** The two plain loops, one after the other. */
final class ScalarStencilKernels implements StencilKernels {
  private final ScalarBandKernels products = new ScalarBandKernels();
  private final ScalarVectorKernels steps = new ScalarVectorKernels();

  @Override
  public void finishReal(Step step, Band[] bands, Band main, double[] t, int first, int rows) {
    finishFrom(step, bands, false, main, t, first, 0, rows);
  }

  @Override
  public void finishConstant(Step step, Band[] bands, Band main, double[] t, int first, int rows) {
    finishFrom(step, bands, true, main, t, first, 0, rows);
  }

  void finishFrom(
      Step step,
      Band[] bands,
      boolean constant,
      Band main,
      double[] t,
      int first,
      int from,
      int rows) {
    if (constant) {
      products.addConstant(bands, step.v(), first, t, from, rows);
    } else {
      products.addReal(bands, step.v(), first, t, from, rows);
    }
    steps.finishStepFrom(step, t, main.re(), main.at(), first, first + from, first + rows);
  }
}
