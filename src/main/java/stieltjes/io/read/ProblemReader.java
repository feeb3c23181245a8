package stieltjes.io.read;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import stieltjes.comm.Agreement;
import stieltjes.comm.Communicator;
import stieltjes.io.content.Contents;
import stieltjes.io.content.Table;
import stieltjes.linalg.SparseRows;

/** Reads a square matrix of any format. Whether it is Hermitian is left to the caller. */
public final class ProblemReader {
  private static final String CONVERT =
      "`stieltjes convert` turns it into a problem file, which loads much faster";

  private ProblemReader() {}

  /**
   * Collective. Gives each rank consecutive rows, balanced by their nonzeros.
   *
   * @param notices gets what the user should know, on every rank alike
   */
  public static Problem read(
      Location location, ReadOptions options, Communicator ranks, Consumer<String> notices) {
    try (InputFile file = InputFile.ofMatrix(location, ranks)) {
      Table stored = file.table();
      Table table = options.mirror() && !stored.mirrored() ? new MirroredTable(stored) : stored;
      RowLoader loader = Agreement.get(ranks, () -> new RowLoader(table, ranks));
      file.remark(notices);
      SparseRows rows = loader.load(() -> file.warnOfScan(CONVERT, notices));
      return new Heap(table.origin(), ranks)
          .allocating(() -> problem(location, file, rows, options.laplacian()));
    }
  }

  private static Problem problem(
      Location location, InputFile file, SparseRows rows, boolean laplacian) {
    Contents contents = file.contents();
    Optional<Location> rhs =
        contents.rhsOf(file.item()).map(b -> new Location(location.file(), b.name()));
    // Stored bounds are those of the stored matrix, and say nothing of its Laplacian.
    return new Problem(
        laplacian ? GraphLaplacian.of(rows) : rows,
        laplacian ? OptionalDouble.empty() : bound(file, "lambda_min"),
        laplacian ? OptionalDouble.empty() : bound(file, "lambda_max"),
        rhs,
        contents.format());
  }

  private static OptionalDouble bound(InputFile file, String name) {
    OptionalDouble bound = file.contents().attribute(file.item(), name);
    if (!Double.isFinite(bound.orElse(0))) {
      throw file.table().origin().refuse("the attribute " + name + " is not finite");
    }
    return bound;
  }
}
