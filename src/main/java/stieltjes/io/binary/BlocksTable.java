package stieltjes.io.binary;

import stieltjes.io.content.CompressedTable;
import stieltjes.io.content.DenseTable;
import stieltjes.io.content.EntrySink;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Table;
import stieltjes.io.content.Values;

/**
 * SciPy's BSR form: dense blocks, one after the other.
 *
 * @param pattern says where each block goes; its values mean nothing
 */
record BlocksTable(Origin origin, Shape shape, CompressedTable pattern, Shape block, Values values)
    implements Table {

  @Override
  public boolean complex() {
    return values.complex();
  }

  @Override
  public long promisedEntries() {
    return values.length();
  }

  @Override
  public void scan(EntrySink sink) {
    long cells = block.cells(origin);
    long[] next = {0};
    pattern.scan(
        (blockRow, blockColumn, unusedRe, unusedIm) -> {
          long top = blockRow * block.rows();
          long left = blockColumn * block.columns();
          new DenseTable(origin, block, true, values.every(cells * next[0]++, 1, cells))
              .scan((row, column, re, im) -> sink.accept(top + row, left + column, re, im));
        });
  }
}
