package stieltjes.io.content;

import stieltjes.linalg.Slice;

/** A table that stores every entry, row after row or column after column. */
public record DenseTable(Origin origin, Shape shape, boolean byRows, Values values)
    implements Table {

  public DenseTable {
    if (values.length() != shape.cells(origin)) {
      throw origin.refuse("it has " + values.length() + " entries, but its size is " + shape);
    }
  }

  @Override
  public boolean complex() {
    return values.complex();
  }

  @Override
  public long promisedEntries() {
    return 0;
  }

  @Override
  public boolean sliceable() {
    return values.re().bytes().seekable();
  }

  @Override
  public void scan(EntrySink sink) {
    double[] re = new double[(int) Math.min(Numbers.BLOCK, values.length())];
    double[] im = new double[re.length];
    long width = byRows ? shape.columns() : shape.rows();
    for (long from = 0; from < values.length(); from += re.length) {
      int count = (int) Math.min(re.length, values.length() - from);
      values.read(from, count, re, 0, im, 0);
      for (int i = 0; i < count; i++) {
        if (re[i] != 0 || im[i] != 0) {
          long line = (from + i) / width;
          long place = (from + i) % width;
          sink.accept(byRows ? line : place, byRows ? place : line, re[i], im[i]);
        }
      }
    }
  }

  @Override
  public void readVector(int vector, Slice into) {
    int count = into.partition().localRows();
    vector(vector).read(into.partition().first(), count, into.values(), 0, into.values(), count);
  }

  private Values vector(int column) {
    if (shape.rows() == 1) {
      return values;
    }
    return byRows
        ? values.every(column, shape.columns(), shape.rows())
        : values.every(column * shape.rows(), 1, shape.rows());
  }
}
