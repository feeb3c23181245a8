package stieltjes.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gets the SIMD kernels compiled before they meet long vectors. Until then they run a hundred times
 * slower, and a first call on a long piece has the JIT compile its loop twice: once to enter it in
 * mid-flight, and once as a method. Many calls on a few entries avoid both.
 */
public final class WarmUp implements Runnable {
  /** The kernel that a matrix's diagonals need most. */
  public enum Bands {
    NONE,
    REAL,
    CONSTANT,
    COMPLEX
  }

  /** More than HotSpot waits for by default before it optimises a method. */
  private static final int CALLS = 6000;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private final Bands needed;
  private final VectorKernels vector = Kernels.best().vector();
  private final StencilKernels stencils = Kernels.best().stencils();
  private final BandKernels kernels = Kernels.best().bands();

  /** Two whole vectors, and room for a tail. */
  private final double[] x = new double[2 * SimdVectorKernels.bits() / Double.SIZE + 1];

  WarmUp(Bands needed) {
    this.needed = needed;
  }

  /** Starts a short-lived thread, once in a JVM. Nothing waits for it, and no result needs it. */
  public static void start(Bands needed) {
    if (Kernels.best().vector() instanceof SimdVectorKernels && !STARTED.getAndSet(true)) {
      Thread thread = new Thread(new WarmUp(needed), "stieltjes-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** In the order in which a solve first needs them. */
  @Override
  public void run() {
    for (int call = 0; call < CALLS; call++) {
      vector.axpby(1, x, 1, x, x, 0, end(call));
      vector.dot(x, x, 0, end(call));
    }
    sweep();
    double[][] four = {x, x, x, x};
    Tile tile = new Tile(four, x, four, four, new double[Tile.SIDE * Tile.SIDE]);
    for (int call = 0; call < CALLS; call++) {
      vector.combineIntoOne(tile, 0, end(call));
      vector.combineIntoFour(tile, 0, end(call));
    }
  }

  private void sweep() {
    Step step = new Step(x, x, x, 0, 0, new double[3]);
    Band[] bands = new Band[BandKernels.REAL_GROUP];
    Arrays.fill(bands, new Band(0, x, x, 0, 1));
    for (int call = 0; call < CALLS; call++) {
      switch (needed) {
        case REAL -> stencils.finishReal(step, bands, bands[0], x, 0, end(call));
        case CONSTANT -> stencils.finishConstant(step, bands, bands[0], x, 0, end(call));
        case COMPLEX -> kernels.addComplex(bands, x, 0, 0, x, x, 0, end(call));
        case NONE -> {}
      }
      if (needed == Bands.NONE || needed == Bands.COMPLEX) {
        vector.finishStep(step, x, x, 0, 0, end(call));
      }
    }
  }

  /** With and without a tail, so that the compiled code expects both. */
  private int end(int call) {
    return x.length - call % 2;
  }
}
