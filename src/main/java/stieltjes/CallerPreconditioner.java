package stieltjes;

import stieltjes.linalg.Preconditioner;
import stieltjes.linalg.VectorSpace;

/** A library user's preconditioner, in the form that the inner solves take. */
record CallerPreconditioner(stieltjes.contract.Preconditioner given) implements Preconditioner {
  @Override
  public int vectors() {
    return 0;
  }

  @Override
  public Inverse open(VectorSpace space, double shift) {
    return (r, z) -> given.apply(shift, r, z);
  }
}
