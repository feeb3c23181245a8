package stieltjes.io.content;

/**
 * A sparse table in CSR or CSC form. A line is a row of the former, and a column of the latter.
 * Every read checks the structure of the lines that it covers.
 */
public record CompressedTable(
    Origin origin, Shape shape, boolean byRows, LineStarts starts, Numbers indices, Values values)
    implements Table {

  /** Takes consecutive lines, with where each ends in the arrays. A line may span two calls. */
  @FunctionalInterface
  public interface LineSink {
    void accept(long firstLine, int lines, int[] ends, long[] indices, double[] re, double[] im);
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
        (firstLine, lines, ends, index, re, im) -> {
          for (int l = 0, e = 0; l < lines; l++) {
            for (long line = firstLine + l; e < ends[l]; e++) {
              sink.accept(byRows ? line : index[e], byRows ? index[e] : line, re[e], im[e]);
            }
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

  /** Gives the lines {@code first} to {@code end - 1} in order, in blocks that fit the cache. */
  public void readLines(long first, long end, LineSink sink) {
    int[] ends = new int[Numbers.BLOCK];
    long[] index = new long[Numbers.BLOCK];
    double[] re = new double[Numbers.BLOCK];
    double[] im = new double[Numbers.BLOCK];
    long from = startOf(first, 0);
    for (long line = first; line < end; ) {
      int lines = findEnds(line, (int) Math.min(ends.length, end - line), from, ends);
      int count = ends[lines - 1];
      indices.read(from, count, index);
      values.read(from, count, re, 0, im, 0);
      requireInRange(indices, from, index, count, byRows ? shape.columns() : shape.rows());
      sink.accept(line, lines, ends, index, re, im);
      from += count;
      line += starts.at(line + lines) == from ? lines : lines - 1;
    }
  }

  /** Notes where lines end in the block that starts at an entry, and returns how many reach it. */
  private int findEnds(long firstLine, int mostLines, long from, int[] ends) {
    long end = from;
    int lines = 0;
    while (lines < mostLines && end - from < Numbers.BLOCK) {
      end = startOf(firstLine + lines + 1, end);
      ends[lines++] = (int) Math.min(end - from, Numbers.BLOCK);
    }
    return lines;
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
