package stieltjes.io.content;

/**
 * A sparse table in CSR or CSC form. A line is a row of the former, and a column of the latter.
 * Every read checks the structure of the lines that it covers.
 */
public record CompressedTable(
    Origin origin, Shape shape, boolean byRows, LineStarts starts, Numbers indices, Values values)
    implements Table {

  /** Takes the entries {@code from} to {@code to - 1} of the arrays: all or part of one line. */
  @FunctionalInterface
  public interface LineSink {
    void accept(long line, long[] indices, double[] re, double[] im, int from, int to);
  }

  public CompressedTable {
    long lines = byRows ? shape.rows() : shape.columns();
    if (starts.lines() != lines) {
      throw starts
          .origin()
          .refuse(
              ("broken indptr: it has " + (starts.lines() + 1) + " values, but a matrix of ")
                  + (shape + " needs " + (lines + 1)));
    }
    if (indices.length() != values.length()) {
      throw origin.refuse(
          "it has " + indices.length() + " indices for " + values.length() + " entries");
    }
  }

  /** MATLAB's CSC form, whose arrays may have room to spare after the last entry. */
  public static CompressedTable matlab(
      Origin origin, Shape shape, Numbers pointers, Numbers indices, Values values) {
    long stored = Math.min(indices.length(), values.length());
    long end = pointers.length() == 0 ? 0 : pointers.integerAt(pointers.length() - 1);
    long used = end < 0 ? stored : Math.min(end, stored);
    return new CompressedTable(
        origin,
        shape,
        false,
        LineStarts.ofPointers(pointers),
        indices.every(0, 1, used),
        values.every(0, 1, used));
  }

  @Override
  public boolean complex() {
    return values.complex();
  }

  @Override
  public long promisedEntries() {
    return values.length();
  }

  /** Whether a rank reads its lines without passing over the entries of the others. */
  public boolean linesSliceable() {
    return indices.bytes().seekable();
  }

  @Override
  public void scan(EntrySink sink) {
    requireEnds();
    readLines(
        0,
        starts.lines(),
        (line, index, re, im, from, to) -> {
          for (int e = from; e < to; e++) {
            sink.accept(byRows ? line : index[e], byRows ? index[e] : line, re[e], im[e]);
          }
        });
  }

  /** Refuses pointers that do not run from zero to the number of entries. */
  public void requireEnds() {
    if (starts.at(0) != 0) {
      throw broken("it starts at " + starts.at(0) + ", not at 0 (indices are zero-based)");
    }
    long end = starts.at(starts.lines());
    if (end != values.length()) {
      throw broken("it ends at " + end + ", but there are " + values.length() + " entries");
    }
  }

  /** How many entries the lines {@code first} to {@code end - 1} have. */
  public long entries(long first, long end) {
    long from = startOf(first, 0);
    return startOf(end, from) - from;
  }

  /** Gives the lines {@code first} to {@code end - 1}, in order. */
  public void readLines(long first, long end, LineSink sink) {
    Block block = new Block(startOf(end, 0));
    long next = startOf(first, 0);
    for (long line = first; line < end; line++) {
      long lineEnd = startOf(line + 1, next);
      while (next < lineEnd) {
        next = block.give(line, next, lineEnd, sink);
      }
    }
  }

  private long startOf(long line, long atLeast) {
    long start = starts.at(line);
    if (start < atLeast || start > values.length()) {
      throw broken(
          ("value " + line + " is " + start)
              + (start < atLeast
                  ? ", which is less than the " + atLeast + " before it"
                  : ", but there are " + values.length() + " entries"));
    }
    return start;
  }

  private RuntimeException broken(String how) {
    return starts.origin().refuse("broken indptr: " + how);
  }

  /** The run of entries that is in the cache. */
  private final class Block {
    private final long[] index = new long[Numbers.BLOCK];
    private final double[] re = new double[Numbers.BLOCK];
    private final double[] im = new double[Numbers.BLOCK];
    private final long lastEnd;
    private long start;
    private long end;

    Block(long lastEnd) {
      this.lastEnd = lastEnd;
    }

    /** Gives as many of the entries as one block holds, and returns the first one left. */
    long give(long line, long from, long to, LineSink sink) {
      if (to > lastEnd) {
        throw broken("value " + (line + 1) + " is " + to + ", more than a later " + lastEnd);
      }
      if (from >= end) {
        load(from);
      }
      long stop = Math.min(to, end);
      sink.accept(line, index, re, im, (int) (from - start), (int) (stop - start));
      return stop;
    }

    private void load(long from) {
      int count = (int) Math.min(index.length, lastEnd - from);
      start = from;
      end = from + count;
      indices.read(from, count, index);
      values.read(from, count, re, 0, im, 0);
      requireInRange(indices, from, index, count, byRows ? shape.columns() : shape.rows());
    }
  }

  /** Refuses a block of indices, read from a position on, unless all lie in [0, size). */
  static void requireInRange(Numbers source, long from, long[] block, int count, long size) {
    for (int i = 0; i < count; i++) {
      if (block[i] < 0 || block[i] >= size) {
        throw source
            .origin()
            .refuse(
                ("index " + block[i] + " at position " + (from + i))
                    + (" is out of range: indices run from 0 to " + (size - 1)));
      }
    }
  }
}
