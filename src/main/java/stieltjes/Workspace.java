package stieltjes;

import stieltjes.function.MatrixFunction.Premultiplier;
import stieltjes.linalg.Operator;
import stieltjes.linalg.SquaredOperator;
import stieltjes.linalg.Sweep;
import stieltjes.linalg.VectorSpace;

/**
 * The pool, the counters and the operators of one solve.
 *
 * @param matrix A, with the shift
 * @param iterated what the methods work on: the matrix, or its square
 * @param privateVectors the part of the budget that the operator holds outside the pool
 */
record Workspace(Operator matrix, Operator iterated, int privateVectors) {

  static Workspace of(Operand operand, Settings settings, boolean complexRhs) {
    boolean complex = complexRhs || operand.complex();
    int outside = operand.privateVectors(complex);
    VectorSpace space = new VectorSpace(operand.partition(), complex, settings.mMax - outside);
    return in(space, operand, settings);
  }

  static Workspace in(VectorSpace space, Operand operand, Settings settings) {
    Operator matrix = operand.in(space, settings.shift);
    Operator iterated = settings.function.squared() ? new SquaredOperator(matrix) : matrix;
    return new Workspace(matrix, iterated, operand.privateVectors(space.complex()));
  }

  VectorSpace space() {
    return matrix.space();
  }

  /** Collective. Exchanges a vector of the pool for its product with the premultiplier. */
  double[] premultiplied(Premultiplier premultiplier, double[] b) {
    if (premultiplier == Premultiplier.NONE) {
      return b;
    }
    double[] product = space().pool().takeDirty();
    matrix.replay(new Sweep(product, b, product, 1, 0, premultiplier.value(0), 0), null);
    space().pool().release(b);
    return product;
  }
}
