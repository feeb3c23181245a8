package stieltjes.io.content;

/** A table's rows and columns. A plain array is one column. */
public record Shape(long rows, long columns) {
  /** The most rows, columns or entries of a table. Sums and byte counts of them fit in a long. */
  public static final long LIMIT = 1L << 53;

  /** A shape from a header, which may hold anything. */
  public static Shape checked(Origin origin, long rows, long columns) {
    Shape shape = new Shape(rows, columns);
    if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > LIMIT) {
      throw origin.refuse("the size " + shape + " is out of range: the limit is 2^53 rows");
    }
    return shape;
  }

  /** The entries of a dense table. */
  public long cells(Origin origin) {
    if ((double) rows * (double) columns > LIMIT) {
      throw origin.refuse("the size " + this + " is out of range: the limit is 2^53 entries");
    }
    return rows * columns;
  }

  public boolean square() {
    return rows == columns;
  }

  @Override
  public String toString() {
    return rows + " x " + columns;
  }
}
