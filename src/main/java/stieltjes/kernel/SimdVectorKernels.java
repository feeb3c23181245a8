package stieltjes.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link VectorKernels} on the Vector API. No vector crosses a method's boundary: where the JIT
 * declines to inline the call, it would box the vector on every turn of the loop.
 */
final class SimdVectorKernels implements VectorKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final ScalarVectorKernels TAIL = new ScalarVectorKernels();

  static int bits() {
    return S.vectorBitSize();
  }

  @Override
  public void axpby(double a, double[] x, double b, double[] y, double[] z, int from, int to) {
    DoubleVector va = DoubleVector.broadcast(S, a);
    DoubleVector vb = DoubleVector.broadcast(S, b);
    int end = wholeLanes(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector ax = DoubleVector.fromArray(S, x, i).mul(va);
      ax.add(DoubleVector.fromArray(S, y, i).mul(vb)).intoArray(z, i);
    }
    TAIL.axpby(a, x, b, y, z, end, to);
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    DoubleVector sum = DoubleVector.zero(S);
    int end = wholeLanes(from, to);
    for (int i = from; i < end; i += LANES) {
      sum = sum.add(DoubleVector.fromArray(S, x, i).mul(DoubleVector.fromArray(S, y, i)));
    }
    double[] lanes = new double[LANES];
    sum.intoArray(lanes, 0);
    return total(lanes) + TAIL.dot(x, y, end, to);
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
    DoubleVector vshift = DoubleVector.broadcast(S, shift);
    DoubleVector vbeta = DoubleVector.broadcast(S, beta);
    DoubleVector vv = DoubleVector.zero(S);
    DoubleVector vw = vv;
    DoubleVector ww = vv;
    int end = wholeLanes(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector vi = DoubleVector.fromArray(S, v, i);
      DoubleVector wi =
          DoubleVector.fromArray(S, t, i - from)
              .add(vi.mul(vshift))
              .sub(DoubleVector.fromArray(S, u, i).mul(vbeta));
      wi.intoArray(w, i);
      vv = vv.add(vi.mul(vi));
      vw = vw.add(vi.mul(wi));
      ww = ww.add(wi.mul(wi));
    }
    double[] lanes = new double[LANES];
    vv.intoArray(lanes, 0);
    sums[0] += total(lanes);
    vw.intoArray(lanes, 0);
    sums[1] += total(lanes);
    ww.intoArray(lanes, 0);
    sums[2] += total(lanes);
    TAIL.finishStepFrom(t, end - from, shift, v, beta, u, w, end, to, sums);
  }

  @Override
  public void combineIntoOne(Tile tile, int from, int to) {
    double[] target = tile.targets()[0];
    double[] base = tile.bases()[0];
    double[] s0 = tile.sources()[0];
    double[] s1 = tile.sources()[1];
    double[] s2 = tile.sources()[2];
    double[] s3 = tile.sources()[3];
    DoubleVector keep = DoubleVector.broadcast(S, tile.keep()[0]);
    DoubleVector c0 = DoubleVector.broadcast(S, tile.weights()[0]);
    DoubleVector c1 = DoubleVector.broadcast(S, tile.weights()[1]);
    DoubleVector c2 = DoubleVector.broadcast(S, tile.weights()[2]);
    DoubleVector c3 = DoubleVector.broadcast(S, tile.weights()[3]);
    int end = wholeLanes(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector.fromArray(S, base, i)
          .mul(keep)
          .add(DoubleVector.fromArray(S, s0, i).mul(c0))
          .add(DoubleVector.fromArray(S, s1, i).mul(c1))
          .add(DoubleVector.fromArray(S, s2, i).mul(c2))
          .add(DoubleVector.fromArray(S, s3, i).mul(c3))
          .intoArray(target, i);
    }
    TAIL.combineIntoOne(tile, end, to);
  }

  @Override
  public void combineIntoTwo(Tile tile, int from, int to) {
    double[] s0 = tile.sources()[0];
    double[] s1 = tile.sources()[1];
    double[] s2 = tile.sources()[2];
    double[] s3 = tile.sources()[3];
    double[] p = tile.targets()[0];
    double[] pBase = tile.bases()[0];
    DoubleVector pKeep = DoubleVector.broadcast(S, tile.keep()[0]);
    DoubleVector p0 = DoubleVector.broadcast(S, tile.weights()[0]);
    DoubleVector p1 = DoubleVector.broadcast(S, tile.weights()[1]);
    DoubleVector p2 = DoubleVector.broadcast(S, tile.weights()[2]);
    DoubleVector p3 = DoubleVector.broadcast(S, tile.weights()[3]);
    double[] q = tile.targets()[1];
    double[] qBase = tile.bases()[1];
    DoubleVector qKeep = DoubleVector.broadcast(S, tile.keep()[1]);
    DoubleVector q0 = DoubleVector.broadcast(S, tile.weights()[4]);
    DoubleVector q1 = DoubleVector.broadcast(S, tile.weights()[5]);
    DoubleVector q2 = DoubleVector.broadcast(S, tile.weights()[6]);
    DoubleVector q3 = DoubleVector.broadcast(S, tile.weights()[7]);
    int end = wholeLanes(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector v0 = DoubleVector.fromArray(S, s0, i);
      DoubleVector v1 = DoubleVector.fromArray(S, s1, i);
      DoubleVector v2 = DoubleVector.fromArray(S, s2, i);
      DoubleVector v3 = DoubleVector.fromArray(S, s3, i);
      DoubleVector.fromArray(S, pBase, i)
          .mul(pKeep)
          .add(v0.mul(p0))
          .add(v1.mul(p1))
          .add(v2.mul(p2))
          .add(v3.mul(p3))
          .intoArray(p, i);
      DoubleVector.fromArray(S, qBase, i)
          .mul(qKeep)
          .add(v0.mul(q0))
          .add(v1.mul(q1))
          .add(v2.mul(q2))
          .add(v3.mul(q3))
          .intoArray(q, i);
    }
    TAIL.combineIntoTwo(tile, end, to);
  }

  private static int wholeLanes(int from, int to) {
    return from + ((to - from) & -LANES);
  }

  private static double total(double[] lanes) {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }
}
