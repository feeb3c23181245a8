package stieltjes.method;

import stieltjes.function.StieltjesFunction;
import stieltjes.linalg.Operator;
import stieltjes.linalg.VectorSpace;

/**
 * What a method is asked to do.
 *
 * @param operator Hermitian, with its spectrum above −t0
 * @param maxMatvecs the count that the space's counters must never pass
 */
public record Task(
    Operator operator,
    StieltjesFunction function,
    Spectrum spectrum,
    double tol,
    long maxMatvecs,
    Monitor monitor) {

  public VectorSpace space() {
    return operator.space();
  }

  Task watchedBy(Monitor other) {
    return new Task(operator, function, spectrum, tol, maxMatvecs, other);
  }

  /** How many more sweeps of the operator the cap allows. */
  public long sweepsLeft() {
    return (maxMatvecs - space().counters().matvecs()) / operator.productsPerSweep();
  }

  /** How many more vectors the method may take, leaving the operator what it borrows. */
  public int spareVectors() {
    return space().pool().available() - operator.borrowedVectors();
  }
}
