package stieltjes.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.gallery.GeneratedColumns;
import stieltjes.gallery.Noise;
import stieltjes.io.Columns;
import stieltjes.io.RowRange;

/**
 * The right-hand sides {@code ones} and {@code random[:SEED]}.
 *
 * @param noise null for ones
 */
record GeneratedRhs(int count, @Nullable Noise noise) {
  static final GeneratedRhs ONES = new GeneratedRhs(1, null);
  static final Flag COUNT =
      new Flag("rhs-count", "K", "with --rhs random: so many right-hand sides (default 1)");

  /** A writer holds 16 rows of all columns at once. */
  static final int COLUMN_LIMIT = 100_000;

  private static final String RANDOM = "random";

  /** Empty if the value of --rhs is neither of the two. */
  static Optional<GeneratedRhs> parse(String rhs, Arguments arguments) {
    if (rhs.equals(RANDOM) || rhs.startsWith(RANDOM + ":")) {
      String seed = rhs.equals(RANDOM) ? "0" : rhs.substring(RANDOM.length() + 1);
      Noise noise = new Noise(Arguments.whole("the seed of --rhs random", seed, 0, Long.MAX_VALUE));
      return Optional.of(new GeneratedRhs((int) arguments.whole(COUNT, 1, COLUMN_LIMIT, 1), noise));
    }
    if (arguments.has(COUNT)) {
      throw new InputException(
          COUNT + " needs --rhs random; a file gives as many right-hand sides as it has columns");
    }
    return rhs.equals("ones") ? Optional.of(ONES) : Optional.empty();
  }

  Columns columns(RowRange range) {
    return new GeneratedColumns(range, count, noise);
  }
}
