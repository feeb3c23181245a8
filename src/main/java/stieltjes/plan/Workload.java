package stieltjes.plan;

import stieltjes.function.Interval;
import stieltjes.function.StieltjesFunction;

/**
 * All that a plan depends on.
 *
 * @param spectrum that of the iterated operator
 * @param budget the vectors that the method and the operator may use together
 * @param preconditionerVectors or {@link #NO_PRECONDITIONER}
 * @param restartLength or {@link #ANY_LENGTH}
 * @param deflate or {@link #ANY_DEFLATION}
 */
public record Workload(
    StieltjesFunction function,
    Interval spectrum,
    double tol,
    int budget,
    ProductCost product,
    int preconditionerVectors,
    int restartLength,
    int deflate) {

  public static final int NO_PRECONDITIONER = -1;
  public static final int ANY_LENGTH = 0;
  public static final int ANY_DEFLATION = -1;

  /** The budget without what the operator borrows. */
  int ownVectors() {
    return budget - product.borrowedVectors();
  }

  Workload withoutDeflation() {
    return new Workload(
        function, spectrum, tol, budget, product, preconditionerVectors, restartLength, 0);
  }
}
