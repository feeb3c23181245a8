package stieltjes.kernel;

/** The plain loops: the fallback, the reference for the SIMD loops, and their tails. */
final class ScalarVectorKernels implements VectorKernels {
  @Override
  public void axpby(double a, double[] x, double b, double[] y, double[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      z[i] = a * x[i] + b * y[i];
    }
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Override
  public void finishStep(
      double[] t,
      double shift,
      double[] v,
      double beta,
      double[] u,
      double[] w,
      int from,
      int to,
      double[] sums) {
    finishStepFrom(t, 0, shift, v, beta, u, w, from, to, sums);
  }

  void finishStepFrom(
      double[] t,
      int tFrom,
      double shift,
      double[] v,
      double beta,
      double[] u,
      double[] w,
      int from,
      int to,
      double[] sums) {
    double vv = 0;
    double vw = 0;
    double ww = 0;
    for (int i = from; i < to; i++) {
      double vi = v[i];
      double wi = t[i - from + tFrom] + shift * vi - beta * u[i];
      w[i] = wi;
      vv += vi * vi;
      vw += vi * wi;
      ww += wi * wi;
    }
    sums[0] += vv;
    sums[1] += vw;
    sums[2] += ww;
  }

  @Override
  public void combineIntoOne(Tile tile, int from, int to) {
    combineRow(tile, 0, from, to);
  }

  @Override
  public void combineIntoTwo(Tile tile, int from, int to) {
    combineRow(tile, 0, from, to);
    combineRow(tile, 1, from, to);
  }

  private static void combineRow(Tile tile, int row, int from, int to) {
    double[] target = tile.targets()[row];
    double[] base = tile.bases()[row];
    double keep = tile.keep()[row];
    double[] s0 = tile.sources()[0];
    double[] s1 = tile.sources()[1];
    double[] s2 = tile.sources()[2];
    double[] s3 = tile.sources()[3];
    double c0 = tile.weights()[4 * row];
    double c1 = tile.weights()[4 * row + 1];
    double c2 = tile.weights()[4 * row + 2];
    double c3 = tile.weights()[4 * row + 3];
    for (int i = from; i < to; i++) {
      target[i] = keep * base[i] + c0 * s0[i] + c1 * s1[i] + c2 * s2[i] + c3 * s3[i];
    }
  }
}
