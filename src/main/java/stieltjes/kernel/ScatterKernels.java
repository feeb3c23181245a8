package stieltjes.kernel;

/** Products of a {@link Scatter} with a vector whose column 0 is x[xAt]. */
public final class ScatterKernels {
  private ScatterKernels() {}

  /** t ← t + scatter·x. */
  public static void addReal(Scatter scatter, double[] x, int xAt, double[] t) {
    if (scatter.near().length > 0) {
      addNear(scatter, x, xAt, t);
    } else {
      addFar(scatter, x, xAt, t);
    }
  }

  /** (tRe, tIm) ← (tRe, tIm) + scatter·x, where x's imaginary parts start at {@code plane}. */
  public static void addComplex(
      Scatter scatter, double[] x, int plane, double[] tRe, double[] tIm) {
    int[] column = scatter.far();
    double[] re = scatter.re();
    double[] im = scatter.im();
    char[] rows = scatter.rows();
    int base = scatter.base();
    int begin = 0;
    int row = 0;
    for (int end : scatter.ends()) {
      for (int pair = 0; pair < Scatter.HEIGHT; pair += 2) {
        double re0 = 0;
        double im0 = 0;
        double re1 = 0;
        double im1 = 0;
        for (int k = begin + pair; k < end; k += Scatter.HEIGHT) {
          int c0 = base + column[k];
          int c1 = base + column[k + 1];
          re0 += re[k] * x[c0] - im[k] * x[c0 + plane];
          im0 += re[k] * x[c0 + plane] + im[k] * x[c0];
          re1 += re[k + 1] * x[c1] - im[k + 1] * x[c1 + plane];
          im1 += re[k + 1] * x[c1 + plane] + im[k + 1] * x[c1];
        }
        tRe[rows[row]] += re0;
        tIm[rows[row++]] += im0;
        tRe[rows[row]] += re1;
        tIm[rows[row++]] += im1;
      }
      begin = end;
    }
  }

  /**
   * The inner loop ends on != so that the JIT adds no unrolling, which costs more than it saves.
   */
  private static void addNear(Scatter scatter, double[] x, int xAt, double[] t) {
    char[] column = scatter.near();
    double[] re = scatter.re();
    char[] rows = scatter.rows();
    int base = xAt + scatter.base();
    int k = 0;
    int row = 0;
    for (int end : scatter.ends()) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      do {
        s0 += re[k] * x[base + column[k]];
        s1 += re[k + 1] * x[base + column[k + 1]];
        s2 += re[k + 2] * x[base + column[k + 2]];
        s3 += re[k + 3] * x[base + column[k + 3]];
        s4 += re[k + 4] * x[base + column[k + 4]];
        s5 += re[k + 5] * x[base + column[k + 5]];
        s6 += re[k + 6] * x[base + column[k + 6]];
        s7 += re[k + 7] * x[base + column[k + 7]];
        k += Scatter.HEIGHT;
      } while (k != end);
      t[rows[row]] += s0;
      t[rows[row + 1]] += s1;
      t[rows[row + 2]] += s2;
      t[rows[row + 3]] += s3;
      t[rows[row + 4]] += s4;
      t[rows[row + 5]] += s5;
      t[rows[row + 6]] += s6;
      t[rows[row + 7]] += s7;
      row += Scatter.HEIGHT;
    }
  }

  /** As {@link #addNear}: Java has no loop that is generic in its index type. */
  private static void addFar(Scatter scatter, double[] x, int xAt, double[] t) {
    int[] column = scatter.far();
    double[] re = scatter.re();
    char[] rows = scatter.rows();
    int base = xAt + scatter.base();
    int k = 0;
    int row = 0;
    for (int end : scatter.ends()) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      do {
        s0 += re[k] * x[base + column[k]];
        s1 += re[k + 1] * x[base + column[k + 1]];
        s2 += re[k + 2] * x[base + column[k + 2]];
        s3 += re[k + 3] * x[base + column[k + 3]];
        s4 += re[k + 4] * x[base + column[k + 4]];
        s5 += re[k + 5] * x[base + column[k + 5]];
        s6 += re[k + 6] * x[base + column[k + 6]];
        s7 += re[k + 7] * x[base + column[k + 7]];
        k += Scatter.HEIGHT;
      } while (k != end);
      t[rows[row]] += s0;
      t[rows[row + 1]] += s1;
      t[rows[row + 2]] += s2;
      t[rows[row + 3]] += s3;
      t[rows[row + 4]] += s4;
      t[rows[row + 5]] += s5;
      t[rows[row + 6]] += s6;
      t[rows[row + 7]] += s7;
      row += Scatter.HEIGHT;
    }
  }
}
