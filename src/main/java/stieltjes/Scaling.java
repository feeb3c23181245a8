package stieltjes;

import stieltjes.contract.InputException;
import stieltjes.linalg.VectorSpace;

/**
 * How the unit vector that a method sees relates to b: premultiplier·b = 2^exponent·norm·unit. The
 * power of two keeps squares in range, and rounds nothing.
 *
 * @param inputNorm ‖b‖/2^exponent
 */
record Scaling(int exponent, double inputNorm, double norm) {

  /** Collective. Scales a vector so that its largest entry is near 1, and returns the exponent. */
  static int equilibrate(VectorSpace space, double[] vector, String name) {
    double largest = space.largestEntry(vector);
    if (!Double.isFinite(largest)) {
      throw new InputException(name + " is not finite: it holds NaN or infinity");
    }
    int exponent = largest == 0 ? 0 : Math.min(Math.getExponent(largest), Double.MAX_EXPONENT - 1);
    if (exponent != 0) {
      space.scale(Math.scalb(1.0, -exponent), vector);
    }
    return exponent;
  }

  /**
   * Turns a method's result into x.
   *
   * @param size the result's norm
   * @return the relative error that underflow may have added
   */
  double restore(VectorSpace space, double[] result, double size) {
    double restoredSize = Math.scalb(size * norm, exponent);
    if (!Double.isFinite(restoredSize)) {
      throw new InputException("f(A)b overflows double precision: scale b down");
    }
    double factor = Math.scalb(norm, exponent);
    if (factor >= Double.MIN_NORMAL && Double.isFinite(factor)) {
      space.scale(factor, result);
    } else {
      space.scale(norm, result);
      space.scale(Math.scalb(1.0, exponent), result);
    }
    double lost = Math.sqrt(2.0 * space.partition().rows()) * Double.MIN_VALUE;
    return size == 0 ? 0 : Math.min(1, lost / restoredSize);
  }
}
