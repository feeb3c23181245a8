package stieltjes.linalg;

import org.jspecify.annotations.Nullable;
import stieltjes.kernel.VectorKernels;

/** The vector work of one {@link Sweep}, which an operator fits around its product. */
final class SweepPieces {
  private final VectorKernels kernels;
  private final Sweep sweep;
  private final @Nullable Tiling accumulation;
  private final double[] sums = new double[3];

  SweepPieces(VectorSpace space, Sweep sweep, @Nullable Accumulation into) {
    this.kernels = space.kernels();
    this.sweep = sweep;
    this.accumulation =
        into == null
            ? null
            : new Tiling(
                Combination.of(
                    into.x(),
                    1,
                    new double[][] {sweep.v(), uOrStandIn(sweep, into.gu())},
                    new double[] {into.gv(), into.gu()}));
  }

  /** v ← a·v + c·u, and the accumulation. It must precede {@link #finish} on the same entries. */
  void prepare(int from, int to) {
    if (sweep.changesV()) {
      double[] v = sweep.a() == 0 ? sweep.u() : sweep.v();
      kernels.axpby(sweep.a(), v, sweep.c(), uOrStandIn(sweep, sweep.c()), sweep.v(), from, to);
    }
    if (accumulation != null) {
      accumulation.apply(kernels, from, to);
    }
  }

  /** w ← product + shift·v − beta·u, where the product's entries start at 0. */
  void finish(double[] product, double operatorShift, int from, int to) {
    double[] u = uOrStandIn(sweep, sweep.beta());
    double shift = operatorShift + sweep.shift();
    kernels.finishStep(product, shift, sweep.v(), sweep.beta(), u, sweep.w(), from, to, sums);
  }

  /** Collective. The inner products of all that was finished. */
  Sweep.Products reduce(VectorSpace space) {
    space.sum(sums);
    return new Sweep.Products(sums[0], sums[1], sums[2]);
  }

  /** With a factor of 0, u may hold anything; v is in the cache already. */
  private static double[] uOrStandIn(Sweep sweep, double factor) {
    return factor == 0 ? sweep.v() : sweep.u();
  }
}
