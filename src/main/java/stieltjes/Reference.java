package stieltjes;

import java.util.Arrays;
import java.util.function.Consumer;
import stieltjes.linalg.Slice;
import stieltjes.linalg.VectorSpace;

/** The exact result. Measuring against it adds nothing to the counts or the budget of a solve. */
final class Reference {
  /** The exact vector as it was given, its scaled copy, and a scratch one. */
  static final int VECTORS = 3;

  private final VectorSpace space;
  private final double[] exact;
  private final double[] scratch;
  private final int exponent;
  private final double size;

  /** Collective. Either the reference or the solve may be complex without the other. */
  Reference(Slice reference, boolean complexSolve) {
    space = new VectorSpace(reference.partition(), complexSolve || reference.complex(), 0);
    exact = Arrays.copyOf(reference.values(), space.length());
    scratch = new double[reference.partition().localRows() * (complexSolve ? 2 : 1)];
    exponent = Scaling.equilibrate(space, exact, "the reference");
    size = space.norm(exact);
  }

  /**
   * Collective. The relative error of a method's iterate; the absolute one if the reference is 0.
   */
  double error(Consumer<double[]> iterate, Scaling scaling) {
    iterate.accept(scratch);
    double factor = Math.scalb(scaling.norm(), scaling.exponent() - exponent);
    double[] squares = new double[1];
    for (int i = 0; i < exact.length; i++) {
      double difference = exact[i] - (i < scratch.length ? factor * scratch[i] : 0);
      squares[0] += difference * difference;
    }
    space.sum(squares);
    return Math.sqrt(squares[0]) / (size == 0 ? 1 : size);
  }

  /** Collective. */
  double error(double[] result, Scaling scaling) {
    return error(target -> System.arraycopy(result, 0, target, 0, result.length), scaling);
  }
}
