package stieltjes.gallery;

import java.io.IOException;
import stieltjes.io.RowSource;

/** Puts a few entries in order. On a short periodic axis several meet in one column, and add up. */
final class SortedRow {
  private final long[] columns;
  private final double[] re;
  private final double[] im;
  private int count;

  SortedRow(int capacity) {
    columns = new long[capacity];
    re = new double[capacity];
    im = new double[capacity];
  }

  /** Adds (a + ib)·e^{iθ}. */
  void add(long column, double a, double b, double theta) {
    int at = 0;
    while (at < count && columns[at] < column) {
      at++;
    }
    if (at == count || columns[at] != column) {
      System.arraycopy(columns, at, columns, at + 1, count - at);
      System.arraycopy(re, at, re, at + 1, count - at);
      System.arraycopy(im, at, im, at + 1, count - at);
      columns[at] = column;
      re[at] = 0;
      im[at] = 0;
      count++;
    }
    double cos = StrictMath.cos(theta);
    double sin = StrictMath.sin(theta);
    re[at] += a * cos - b * sin;
    im[at] += a * sin + b * cos;
  }

  void giveTo(RowSource.Entries entries) throws IOException {
    for (int k = 0; k < count; k++) {
      entries.add(columns[k], re[k], im[k]);
    }
  }
}
