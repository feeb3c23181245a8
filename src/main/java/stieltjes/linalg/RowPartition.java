package stieltjes.linalg;

import java.util.function.LongUnaryOperator;
import stieltjes.comm.Communicator;
import stieltjes.contract.InputException;

/** Which consecutive rows each rank owns. A rank may own none. */
public final class RowPartition {
  /** The most entries that a Java array safely holds. */
  public static final int ARRAY_LIMIT = Integer.MAX_VALUE - 64;

  /** A complex slice takes two entries a row. */
  private static final int ROW_LIMIT = ARRAY_LIMIT / 2;

  private final Communicator ranks;
  private final long[] starts;

  private RowPartition(Communicator ranks, long[] starts, LongUnaryOperator nonzerosBefore) {
    this.ranks = ranks;
    this.starts = starts;
    for (int r = 0; r < ranks.size(); r++) {
      long rows = starts[r + 1] - starts[r];
      long nonzeros =
          nonzerosBefore.applyAsLong(starts[r + 1]) - nonzerosBefore.applyAsLong(starts[r]);
      if (rows > ROW_LIMIT || nonzeros > ARRAY_LIMIT) {
        long forRows = (rows() - 1) / ROW_LIMIT + 1;
        long forNonzeros = (nonzerosBefore.applyAsLong(rows()) - 1) / ARRAY_LIMIT + 1;
        long needed = Math.max(Math.max(forRows, forNonzeros), ranks.size() + 1L);
        throw new InputException(
            ("rank " + r + " would hold " + rows + " rows")
                + (nonzeros > 0 ? " with " + nonzeros + " nonzeros" : "")
                + (", more than Java's arrays allow: use at least " + needed + " ranks"));
      }
    }
  }

  /** Equally many rows on each rank, give or take one. */
  public static RowPartition even(Communicator ranks, long rows) {
    return balanced(ranks, rows, row -> 0);
  }

  /**
   * Equal work on each rank, where a row costs its nonzeros and one more.
   *
   * @param nonzerosBefore the nonzeros above a row, for rows 0 to N; must agree on all ranks
   */
  public static RowPartition balanced(
      Communicator ranks, long rows, LongUnaryOperator nonzerosBefore) {
    int size = ranks.size();
    long work = nonzerosBefore.applyAsLong(rows) + rows;
    long[] starts = new long[size + 1];
    starts[size] = rows;
    for (int r = 1; r < size; r++) {
      long goal = work / size * r + work % size * r / size;
      long low = starts[r - 1];
      long high = rows;
      while (low < high) {
        long middle = (low + high) >>> 1;
        if (nonzerosBefore.applyAsLong(middle) + middle < goal) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      starts[r] = low;
    }
    return new RowPartition(ranks, starts, nonzerosBefore);
  }

  /** Collective. Each rank names how many rows it owns. */
  public static RowPartition ofLocalRows(Communicator ranks, int localRows) {
    long[] counts = ranks.allGather(localRows);
    long[] starts = new long[counts.length + 1];
    for (int r = 0; r < counts.length; r++) {
      starts[r + 1] = starts[r] + counts[r];
    }
    return new RowPartition(ranks, starts, row -> 0);
  }

  public Communicator ranks() {
    return ranks;
  }

  /** N, the rows on all ranks together. */
  public long rows() {
    return starts[starts.length - 1];
  }

  /** This rank's first row. */
  public long first() {
    return starts[ranks.rank()];
  }

  /** A rank's first row; N for the rank after the last. */
  public long first(int rank) {
    return starts[rank];
  }

  public int localRows() {
    return (int) (starts[ranks.rank() + 1] - first());
  }

  public boolean owns(long row) {
    return row >= first() && row < starts[ranks.rank() + 1];
  }

  /** Collective. The sum of every rank's share, which wraps around as a checksum needs. */
  public long total(long share) {
    long sum = 0;
    for (long part : ranks.allGather(share)) {
      sum += part;
    }
    return sum;
  }

  /** The rank that owns a row. */
  public int owner(long row) {
    int low = 0;
    int high = starts.length - 2;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (starts[middle + 1] <= row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
