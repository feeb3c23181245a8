package stieltjes;

/** A Hermitian matrix that is known only through its product with a vector. */
@FunctionalInterface
public interface Product {
  /**
   * Collective. Writes y = A·x for this rank's rows, and fetches from other ranks what it needs for
   * that. The same x must always give the same bits. A complex vector holds this rank's real parts,
   * then its imaginary parts.
   *
   * @param x which must stay as it is, and must not be kept
   * @param y which arrives as zeros
   */
  void apply(double[] x, double[] y);
}
