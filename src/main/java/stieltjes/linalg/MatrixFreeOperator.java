package stieltjes.linalg;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A + shift·I, for an A known only through a function that writes A·x into y. */
public final class MatrixFreeOperator implements Operator {
  /** The product's cost is unknown. This is a short stencil's, and the vector work's. */
  private static final double ASSUMED_COST = 16;

  private final VectorSpace space;
  private final BiConsumer<double[], double[]> product;
  private final double shift;
  private final double[] piece = new double[VectorSpace.PIECE];
  private final double[] noDiagonal = new double[VectorSpace.PIECE];

  /** The product is collective. Its y arrives as zeros. */
  public MatrixFreeOperator(
      VectorSpace space, BiConsumer<double[], double[]> product, double shift) {
    this.space = space;
    this.product = product;
    this.shift = shift;
  }

  @Override
  public VectorSpace space() {
    return space;
  }

  @Override
  public Sweep.Products measure(Sweep sweep) {
    return run(sweep, null).reduce(space);
  }

  @Override
  public void replay(Sweep sweep, @Nullable Accumulation accumulation) {
    run(sweep, accumulation);
  }

  @Override
  public int productsPerSweep() {
    return 1;
  }

  /** One, and only in a sweep whose w is u and whose beta is not 0. */
  @Override
  public int borrowedVectors() {
    return 1;
  }

  @Override
  public double sweepCost() {
    return ASSUMED_COST;
  }

  @SuppressWarnings("ReferenceEquality")
  private SweepPieces run(Sweep sweep, @Nullable Accumulation accumulation) {
    long start = System.nanoTime();
    SweepPieces pieces = new SweepPieces(space, sweep, shift, accumulation);
    for (int from = 0; from < space.length(); from = space.end(from, piece.length)) {
      pieces.prepare(from, space.end(from, piece.length));
    }
    boolean borrow = sweep.w() == sweep.u() && sweep.beta() != 0;
    double[] y = borrow ? space.pool().takeDirty() : sweep.w();
    space.zero(y);
    product.accept(sweep.v(), y);
    for (int from = 0; from < space.length(); from = space.end(from, piece.length)) {
      int to = space.end(from, piece.length);
      System.arraycopy(y, from, piece, 0, to - from);
      pieces.finish(piece, noDiagonal, 0, from, to);
    }
    if (borrow) {
      space.pool().release(y);
    }
    space.counters().matvecs++;
    space.counters().productNanos += System.nanoTime() - start;
    return pieces;
  }
}
