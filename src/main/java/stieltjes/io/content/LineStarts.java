package stieltjes.io.content;

/**
 * Where each row of a CSR table (or column of a CSC table) starts among its entries. The file holds
 * these positions, or only the lengths of the rows, which must then be summed from the first.
 */
public final class LineStarts {
  private final Numbers stored;
  private final boolean lengths;
  private final long[] block;
  private long blockStart;
  private int blockLength;

  /** The sum of the lengths before the block's end. */
  private long sum;

  private LineStarts(Numbers stored, boolean lengths) {
    this.stored = stored;
    this.lengths = lengths;
    block = new long[(int) Math.min(Numbers.BLOCK, stored.length())];
  }

  /** From an array such as SciPy's indptr. */
  public static LineStarts ofPointers(Numbers pointers) {
    return new LineStarts(pointers, false);
  }

  public static LineStarts ofLengths(Numbers lengths) {
    return new LineStarts(lengths, true);
  }

  Origin origin() {
    return stored.origin();
  }

  long lines() {
    return lengths ? stored.length() : stored.length() - 1;
  }

  boolean seekable() {
    return !lengths && stored.bytes().seekable();
  }

  /** The entries before a line, for lines 0 to {@link #lines}. */
  public long at(long line) {
    long index = lengths ? line - 1 : line;
    if (index < 0) {
      return 0;
    }
    if (index < blockStart || index >= blockStart + blockLength) {
      moveTo(index);
    }
    return block[(int) (index - blockStart)];
  }

  /**
   * The first line before which the entries and lines together number at least the goal. It never
   * decreases as the goal grows, even if the file is damaged.
   */
  public long firstWithWork(long goal) {
    long low = 0;
    long high = lines();
    while (low < high) {
      long probe = seekable() ? (low + high) >>> 1 : low;
      if (at(probe) + probe < goal) {
        low = probe + 1;
      } else {
        high = probe;
      }
    }
    return low;
  }

  private void moveTo(long index) {
    if (!lengths) {
      load(index);
      return;
    }
    if (index < blockStart) {
      blockStart = 0;
      blockLength = 0;
      sum = 0;
    }
    while (index >= blockStart + blockLength) {
      load(blockStart + blockLength);
      for (int i = 0; i < blockLength; i++) {
        sum += block[i];
        block[i] = sum;
      }
    }
  }

  private void load(long from) {
    blockStart = from;
    blockLength = (int) Math.min(block.length, stored.length() - from);
    stored.read(from, blockLength, block);
  }
}
