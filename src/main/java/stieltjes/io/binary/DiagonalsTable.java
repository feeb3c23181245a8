package stieltjes.io.binary;

import stieltjes.io.content.DenseTable;
import stieltjes.io.content.EntrySink;
import stieltjes.io.content.Numbers;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Table;

/** SciPy's DIA form: diagonals[k, j] is the entry (j − offsets[k], j), if there is such a row. */
record DiagonalsTable(Origin origin, Shape shape, Numbers offsets, DenseTable diagonals)
    implements Table {

  DiagonalsTable {
    if (offsets.length() != diagonals.shape().rows()) {
      throw origin.refuse(
          "it has " + offsets.length() + " offsets for " + diagonals.shape().rows() + " diagonals");
    }
  }

  @Override
  public boolean complex() {
    return diagonals.complex();
  }

  @Override
  public long promisedEntries() {
    return diagonals.values().length();
  }

  @Override
  public void scan(EntrySink sink) {
    diagonals.scan(
        (k, column, re, im) -> {
          long row = column - offsets.integerAt(k);
          if (row >= 0 && row < shape.rows() && column < shape.columns()) {
            sink.accept(row, column, re, im);
          }
        });
  }
}
