package stieltjes.kernel;

/** The plain loops: the fallback, the reference for the SIMD loops, and their tails. */
final class ScalarBandKernels implements BandKernels {
  @Override
  public void addReal(Band[] bands, double[] x, int xAt, double[] t, int from, int to) {
    for (Band band : bands) {
      double[] d = band.re();
      int at = band.at();
      int column = xAt + band.offset();
      for (int i = from; i < to; i++) {
        t[i] += d[at + i] * x[column + i];
      }
    }
  }

  @Override
  public void addConstant(Band[] bands, double[] x, int xAt, double[] t, int from, int to) {
    for (Band band : bands) {
      double c = band.re()[0];
      int column = xAt + band.offset();
      for (int i = from; i < to; i++) {
        t[i] += c * x[column + i];
      }
    }
  }

  @Override
  public void addComplex(
      Band[] bands, double[] x, int xAt, int plane, double[] tRe, double[] tIm, int from, int to) {
    for (Band band : bands) {
      double[] re = band.re();
      double[] im = band.im();
      double sign = band.imSign();
      int at = band.at();
      int column = xAt + band.offset();
      for (int i = from; i < to; i++) {
        double dRe = re[at + i];
        double dIm = im[at + i] * sign;
        double xRe = x[column + i];
        double xIm = x[column + plane + i];
        tRe[i] += dRe * xRe - dIm * xIm;
        tIm[i] += dRe * xIm + dIm * xRe;
      }
    }
  }
}
