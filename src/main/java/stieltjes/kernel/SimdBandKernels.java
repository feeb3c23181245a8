package stieltjes.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link BandKernels} on the Vector API, unrolled over the bands of a group. */
final class SimdBandKernels implements BandKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final ScalarBandKernels TAIL = new ScalarBandKernels();

  @Override
  public void addReal(Band[] bands, double[] x, int xAt, double[] t, int from, int to) {
    double[] d0 = bands[0].re();
    double[] d1 = bands[1].re();
    double[] d2 = bands[2].re();
    double[] d3 = bands[3].re();
    double[] d4 = bands[4].re();
    double[] d5 = bands[5].re();
    int at0 = bands[0].at();
    int at1 = bands[1].at();
    int at2 = bands[2].at();
    int at3 = bands[3].at();
    int at4 = bands[4].at();
    int at5 = bands[5].at();
    int x0 = xAt + bands[0].offset();
    int x1 = xAt + bands[1].offset();
    int x2 = xAt + bands[2].offset();
    int x3 = xAt + bands[3].offset();
    int x4 = xAt + bands[4].offset();
    int x5 = xAt + bands[5].offset();
    int end = from + ((to - from) & -LANES);
    for (int i = from; i < end; i += LANES) {
      DoubleVector.fromArray(S, t, i)
          .add(DoubleVector.fromArray(S, d0, at0 + i).mul(DoubleVector.fromArray(S, x, x0 + i)))
          .add(DoubleVector.fromArray(S, d1, at1 + i).mul(DoubleVector.fromArray(S, x, x1 + i)))
          .add(DoubleVector.fromArray(S, d2, at2 + i).mul(DoubleVector.fromArray(S, x, x2 + i)))
          .add(DoubleVector.fromArray(S, d3, at3 + i).mul(DoubleVector.fromArray(S, x, x3 + i)))
          .add(DoubleVector.fromArray(S, d4, at4 + i).mul(DoubleVector.fromArray(S, x, x4 + i)))
          .add(DoubleVector.fromArray(S, d5, at5 + i).mul(DoubleVector.fromArray(S, x, x5 + i)))
          .intoArray(t, i);
    }
    if (end < to) {
      TAIL.addReal(bands, x, xAt, t, end, to);
    }
  }

  @Override
  public void addConstant(Band[] bands, double[] x, int xAt, double[] t, int from, int to) {
    DoubleVector c0 = DoubleVector.broadcast(S, bands[0].re()[0]);
    DoubleVector c1 = DoubleVector.broadcast(S, bands[1].re()[0]);
    DoubleVector c2 = DoubleVector.broadcast(S, bands[2].re()[0]);
    DoubleVector c3 = DoubleVector.broadcast(S, bands[3].re()[0]);
    DoubleVector c4 = DoubleVector.broadcast(S, bands[4].re()[0]);
    DoubleVector c5 = DoubleVector.broadcast(S, bands[5].re()[0]);
    int x0 = xAt + bands[0].offset();
    int x1 = xAt + bands[1].offset();
    int x2 = xAt + bands[2].offset();
    int x3 = xAt + bands[3].offset();
    int x4 = xAt + bands[4].offset();
    int x5 = xAt + bands[5].offset();
    int end = from + ((to - from) & -LANES);
    for (int i = from; i < end; i += LANES) {
      DoubleVector.fromArray(S, t, i)
          .add(DoubleVector.fromArray(S, x, x0 + i).mul(c0))
          .add(DoubleVector.fromArray(S, x, x1 + i).mul(c1))
          .add(DoubleVector.fromArray(S, x, x2 + i).mul(c2))
          .add(DoubleVector.fromArray(S, x, x3 + i).mul(c3))
          .add(DoubleVector.fromArray(S, x, x4 + i).mul(c4))
          .add(DoubleVector.fromArray(S, x, x5 + i).mul(c5))
          .intoArray(t, i);
    }
    if (end < to) {
      TAIL.addConstant(bands, x, xAt, t, end, to);
    }
  }

  @Override
  public void addComplex(
      Band[] bands, double[] x, int xAt, int plane, double[] tRe, double[] tIm, int from, int to) {
    double[] re0 = bands[0].re();
    double[] im0 = bands[0].im();
    int at0 = bands[0].at();
    int x0 = xAt + bands[0].offset();
    int y0 = x0 + plane;
    DoubleVector sign0 = DoubleVector.broadcast(S, bands[0].imSign());
    double[] re1 = bands[1].re();
    double[] im1 = bands[1].im();
    int at1 = bands[1].at();
    int x1 = xAt + bands[1].offset();
    int y1 = x1 + plane;
    DoubleVector sign1 = DoubleVector.broadcast(S, bands[1].imSign());
    int end = from + ((to - from) & -LANES);
    for (int i = from; i < end; i += LANES) {
      DoubleVector dRe0 = DoubleVector.fromArray(S, re0, at0 + i);
      DoubleVector dIm0 = DoubleVector.fromArray(S, im0, at0 + i).mul(sign0);
      DoubleVector xRe0 = DoubleVector.fromArray(S, x, x0 + i);
      DoubleVector xIm0 = DoubleVector.fromArray(S, x, y0 + i);
      DoubleVector dRe1 = DoubleVector.fromArray(S, re1, at1 + i);
      DoubleVector dIm1 = DoubleVector.fromArray(S, im1, at1 + i).mul(sign1);
      DoubleVector xRe1 = DoubleVector.fromArray(S, x, x1 + i);
      DoubleVector xIm1 = DoubleVector.fromArray(S, x, y1 + i);
      DoubleVector.fromArray(S, tRe, i)
          .add(dRe0.mul(xRe0).sub(dIm0.mul(xIm0)))
          .add(dRe1.mul(xRe1).sub(dIm1.mul(xIm1)))
          .intoArray(tRe, i);
      DoubleVector.fromArray(S, tIm, i)
          .add(dRe0.mul(xIm0).add(dIm0.mul(xRe0)))
          .add(dRe1.mul(xIm1).add(dIm1.mul(xRe1)))
          .intoArray(tIm, i);
    }
    if (end < to) {
      TAIL.addComplex(bands, x, xAt, plane, tRe, tIm, end, to);
    }
  }
}
