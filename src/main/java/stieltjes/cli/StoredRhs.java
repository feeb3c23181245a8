package stieltjes.cli;

import stieltjes.contract.InputException;
import stieltjes.io.read.VectorSource;
import stieltjes.linalg.RowPartition;
import stieltjes.linalg.Slice;

/** Right-hand sides from a file. */
record StoredRhs(VectorSource source, String name) implements RightHandSides {
  StoredRhs {
    if (source.columns() > COLUMN_LIMIT) {
      source.close();
      throw new InputException(
          name + " has " + source.columns() + " columns, and one run takes " + COLUMN_LIMIT);
    }
  }

  @Override
  public int count() {
    return source.columns();
  }

  @Override
  public boolean complex() {
    return source.complex();
  }

  @Override
  public Slice read(int column, RowPartition partition) {
    return source.read(column, partition);
  }

  @Override
  public void close() {
    source.close();
  }
}
