package stieltjes.io.content;

/** Takes a table's entries, with zero-based indices that are in range. */
@FunctionalInterface
public interface EntrySink {
  void accept(long row, long column, double re, double im);
}
