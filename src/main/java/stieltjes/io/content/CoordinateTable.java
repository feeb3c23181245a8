package stieltjes.io.content;

/** A sparse table that stores a row, a column and a value for each entry. */
public record CoordinateTable(
    Origin origin, Shape shape, Numbers rows, Numbers columns, Values values) implements Table {

  public CoordinateTable {
    if (rows.length() != values.length() || columns.length() != values.length()) {
      throw origin.refuse(
          ("it has " + rows.length() + " row and " + columns.length() + " column indices for ")
              + (values.length() + " entries"));
    }
  }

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
    long[] row = new long[Numbers.BLOCK];
    long[] column = new long[Numbers.BLOCK];
    double[] re = new double[Numbers.BLOCK];
    double[] im = new double[Numbers.BLOCK];
    for (long from = 0; from < values.length(); from += re.length) {
      int count = (int) Math.min(re.length, values.length() - from);
      rows.read(from, count, row);
      CompressedTable.requireInRange(rows, from, row, count, shape.rows());
      columns.read(from, count, column);
      CompressedTable.requireInRange(columns, from, column, count, shape.columns());
      values.read(from, count, re, 0, im, 0);
      for (int e = 0; e < count; e++) {
        sink.accept(row[e], column[e], re[e], im[e]);
      }
    }
  }
}
