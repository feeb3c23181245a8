package stieltjes.io.read;

import stieltjes.comm.Communicator;
import stieltjes.io.content.EntrySink;
import stieltjes.linalg.RowPartition;

/** Counts entries in bins of consecutive rows. The bins grow in number with the ranks, not N. */
final class RowHistogram implements EntrySink {
  private static final int FEWEST_BINS = 1 << 16;
  private static final int BINS_PER_RANK = 128;

  private final long rows;

  /** A bin has 2^shift rows. */
  private final int shift;

  /** The entries of bin b are counted at b + 1, and later summed to those before each bin. */
  private final long[] before;

  RowHistogram(long rows, int ranks) {
    this.rows = rows;
    long bins = Math.max(FEWEST_BINS, (long) BINS_PER_RANK * ranks);
    shift = Long.SIZE - Long.numberOfLeadingZeros((rows - 1) / bins);
    before = new long[bin(rows - 1) + 2];
  }

  @Override
  public void accept(long row, long column, double re, double im) {
    before[bin(row) + 1]++;
  }

  /** Ends the counting. Every rank has seen the same entries, and so finds the same partition. */
  RowPartition partition(Communicator ranks) {
    for (int bin = 1; bin < before.length; bin++) {
      before[bin] += before[bin - 1];
    }
    return RowPartition.balanced(ranks, rows, this::entriesBefore);
  }

  /** The entries of all bins that this rank's rows touch. */
  long entriesAtMost(RowPartition partition) {
    long first = partition.first();
    int count = partition.localRows();
    return count == 0 ? 0 : before[bin(first + count - 1) + 1] - before[bin(first)];
  }

  /** Takes the rows of a bin to be equally long. */
  private long entriesBefore(long row) {
    if (row == rows) {
      return before[before.length - 1];
    }
    int bin = bin(row);
    long start = (long) bin << shift;
    double fraction = (double) (row - start) / (double) Math.min(1L << shift, rows - start);
    return before[bin] + (long) (fraction * (double) (before[bin + 1] - before[bin]));
  }

  private int bin(long row) {
    return (int) (row >> shift);
  }
}
