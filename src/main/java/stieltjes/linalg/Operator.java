package stieltjes.linalg;

import org.jspecify.annotations.Nullable;

/** A Hermitian matrix, known through its product with distributed vectors. */
public interface Operator {
  VectorSpace space();

  /** Collective, with one reduction. */
  Sweep.Products measure(Sweep sweep);

  /** Collective, with no reduction. Gives v and w the same bits as {@link #measure} does. */
  void replay(Sweep sweep, @Nullable Accumulation accumulation);

  /** Collective. y ← A·x. */
  default void apply(double[] x, double[] y) {
    replay(Sweep.product(x, y), null);
  }

  /** The matvecs that one sweep counts as. */
  int productsPerSweep();

  /** How many vectors a sweep borrows from the pool while it runs. */
  int borrowedVectors();

  /**
   * The time of one sweep, in units of the time to stream one vector from memory. It comes from the
   * storage, never from a clock, and is the same on every rank.
   */
  double sweepCost();
}
