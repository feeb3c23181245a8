package stieltjes.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link StencilKernels} on the Vector API. The loops share no helper, for the reason given in
 * {@link SimdVectorKernels}.
 */
final class SimdStencilKernels implements StencilKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final ScalarStencilKernels TAIL = new ScalarStencilKernels();

  @Override
  public void finishReal(Step step, Band[] bands, Band main, double[] t, int first, int rows) {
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
    int x0 = first + bands[0].offset();
    int x1 = first + bands[1].offset();
    int x2 = first + bands[2].offset();
    int x3 = first + bands[3].offset();
    int x4 = first + bands[4].offset();
    int x5 = first + bands[5].offset();
    double[] v = step.v();
    DoubleVector shift = DoubleVector.broadcast(S, step.shift());
    DoubleVector beta = DoubleVector.broadcast(S, step.beta());
    DoubleVector vv = DoubleVector.zero(S);
    DoubleVector vw = vv;
    DoubleVector ww = vv;
    int end = rows & -LANES;
    for (int i = 0; i < end; i += LANES) {
      DoubleVector vi = DoubleVector.fromArray(S, v, first + i);
      DoubleVector wi =
          DoubleVector.fromArray(S, t, i)
              .add(DoubleVector.fromArray(S, v, x0 + i).mul(DoubleVector.fromArray(S, d0, at0 + i)))
              .add(DoubleVector.fromArray(S, v, x1 + i).mul(DoubleVector.fromArray(S, d1, at1 + i)))
              .add(DoubleVector.fromArray(S, v, x2 + i).mul(DoubleVector.fromArray(S, d2, at2 + i)))
              .add(DoubleVector.fromArray(S, v, x3 + i).mul(DoubleVector.fromArray(S, d3, at3 + i)))
              .add(DoubleVector.fromArray(S, v, x4 + i).mul(DoubleVector.fromArray(S, d4, at4 + i)))
              .add(DoubleVector.fromArray(S, v, x5 + i).mul(DoubleVector.fromArray(S, d5, at5 + i)))
              .add(DoubleVector.fromArray(S, main.re(), main.at() + i).add(shift).mul(vi))
              .sub(DoubleVector.fromArray(S, step.u(), first + i).mul(beta));
      wi.intoArray(step.w(), first + i);
      vv = vv.add(vi.mul(vi));
      vw = vw.add(vi.mul(wi));
      ww = ww.add(wi.mul(wi));
    }
    double[] lanes = new double[3 * LANES];
    vv.intoArray(lanes, 0);
    vw.intoArray(lanes, LANES);
    ww.intoArray(lanes, 2 * LANES);
    SimdVectorKernels.addLanes(lanes, step.sums());
    TAIL.finishFrom(step, bands, false, main, t, first, end, rows);
  }

  @Override
  public void finishConstant(Step step, Band[] bands, Band main, double[] t, int first, int rows) {
    DoubleVector c0 = DoubleVector.broadcast(S, bands[0].re()[0]);
    DoubleVector c1 = DoubleVector.broadcast(S, bands[1].re()[0]);
    DoubleVector c2 = DoubleVector.broadcast(S, bands[2].re()[0]);
    DoubleVector c3 = DoubleVector.broadcast(S, bands[3].re()[0]);
    DoubleVector c4 = DoubleVector.broadcast(S, bands[4].re()[0]);
    DoubleVector c5 = DoubleVector.broadcast(S, bands[5].re()[0]);
    int x0 = first + bands[0].offset();
    int x1 = first + bands[1].offset();
    int x2 = first + bands[2].offset();
    int x3 = first + bands[3].offset();
    int x4 = first + bands[4].offset();
    int x5 = first + bands[5].offset();
    double[] v = step.v();
    DoubleVector shift = DoubleVector.broadcast(S, step.shift());
    DoubleVector beta = DoubleVector.broadcast(S, step.beta());
    DoubleVector vv = DoubleVector.zero(S);
    DoubleVector vw = vv;
    DoubleVector ww = vv;
    int end = rows & -LANES;
    for (int i = 0; i < end; i += LANES) {
      DoubleVector vi = DoubleVector.fromArray(S, v, first + i);
      DoubleVector wi =
          DoubleVector.fromArray(S, t, i)
              .add(DoubleVector.fromArray(S, v, x0 + i).mul(c0))
              .add(DoubleVector.fromArray(S, v, x1 + i).mul(c1))
              .add(DoubleVector.fromArray(S, v, x2 + i).mul(c2))
              .add(DoubleVector.fromArray(S, v, x3 + i).mul(c3))
              .add(DoubleVector.fromArray(S, v, x4 + i).mul(c4))
              .add(DoubleVector.fromArray(S, v, x5 + i).mul(c5))
              .add(DoubleVector.fromArray(S, main.re(), main.at() + i).add(shift).mul(vi))
              .sub(DoubleVector.fromArray(S, step.u(), first + i).mul(beta));
      wi.intoArray(step.w(), first + i);
      vv = vv.add(vi.mul(vi));
      vw = vw.add(vi.mul(wi));
      ww = ww.add(wi.mul(wi));
    }
    double[] lanes = new double[3 * LANES];
    vv.intoArray(lanes, 0);
    vw.intoArray(lanes, LANES);
    ww.intoArray(lanes, 2 * LANES);
    SimdVectorKernels.addLanes(lanes, step.sums());
    TAIL.finishFrom(step, bands, true, main, t, first, end, rows);
  }
}
