package stieltjes.io;

import stieltjes.comm.Communicator;
import stieltjes.linalg.RowPartition;

/**
 * The rows from {@code first} up to {@code end} of {@code rows}, which one rank writes. Unlike a
 * partition's share they may be more than an array holds.
 */
public record RowRange(long first, long end, long rows) {
  public static RowRange of(RowPartition partition) {
    return new RowRange(
        partition.first(), partition.first() + partition.localRows(), partition.rows());
  }

  /** Equally many rows on each rank, give or take one. */
  public static RowRange even(Communicator ranks, long rows) {
    long share = rows / ranks.size();
    long spare = rows % ranks.size();
    long first = share * ranks.rank() + Math.min(spare, ranks.rank());
    return new RowRange(first, first + share + (ranks.rank() < spare ? 1 : 0), rows);
  }

  long length() {
    return end - first;
  }
}
