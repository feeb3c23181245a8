package stieltjes.io;

import java.io.IOException;
import stieltjes.linalg.Slice;

/** One rank's rows of an N × k array that is to be written. They need not be in memory. */
public interface Columns {
  RowRange range();

  int count();

  boolean complex();

  /** Fills {@code values[0..length)} with the real or imaginary parts from a global row on. */
  void read(int column, boolean imaginary, long firstRow, double[] values, int length)
      throws IOException;

  /** How many doubles make one entry. */
  default int parts() {
    return complex() ? 2 : 1;
  }

  /** A single column, in memory. */
  static Columns of(Slice slice) {
    RowRange range = RowRange.of(slice.partition());
    return new Columns() {
      @Override
      public RowRange range() {
        return range;
      }

      @Override
      public int count() {
        return 1;
      }

      @Override
      public boolean complex() {
        return slice.complex();
      }

      @Override
      public void read(int column, boolean imaginary, long firstRow, double[] values, int length) {
        long from = firstRow - range.first() + (imaginary ? range.length() : 0);
        System.arraycopy(slice.values(), (int) from, values, 0, length);
      }
    };
  }
}
