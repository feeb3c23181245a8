package stieltjes.gallery;

import org.jspecify.annotations.Nullable;
import stieltjes.io.Columns;
import stieltjes.io.RowRange;

/**
 * Real right-hand sides that need no file. A column does not depend on how many there are.
 *
 * @param noise the source of standard normal entries; null for all ones
 */
public record GeneratedColumns(RowRange range, int count, @Nullable Noise noise)
    implements Columns {
  @Override
  public boolean complex() {
    return false;
  }

  @Override
  public void read(int column, boolean imaginary, long firstRow, double[] values, int length) {
    Noise entries = noise == null ? null : noise.stream(column);
    for (int i = 0; i < length; i++) {
      values[i] = entries == null ? 1 : entries.normal(firstRow + i);
    }
  }
}
