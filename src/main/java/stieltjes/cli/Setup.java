package stieltjes.cli;

import stieltjes.Driver;
import stieltjes.Options;
import stieltjes.linalg.RowPartition;

/**
 * A matrix that is read, checked and packed, with its right-hand sides. It keeps no reference to
 * the rows as they were read, so that their memory is free for the solve.
 *
 * @param options the request's, with the bounds of the matrix's file
 * @param complex whether x is
 * @param readSeconds the time to read the matrix
 */
record Setup(
    String name,
    Driver driver,
    Request request,
    Options options,
    RowPartition partition,
    RightHandSides rhs,
    boolean complex,
    double readSeconds)
    implements AutoCloseable {

  @Override
  public void close() {
    rhs.close();
  }
}
