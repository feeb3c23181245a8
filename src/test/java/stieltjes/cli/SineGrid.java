package stieltjes.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import stieltjes.comm.SingleRank;
import stieltjes.io.read.Location;
import stieltjes.io.read.VectorSource;
import stieltjes.linalg.RowPartition;

/** The generated n × n Laplacian, with f(A)b from its eigenvectors, which are sines. */
record SineGrid(int n, Path file) {
  static SineGrid generate(int n, Path folder, Object... options) {
    Path file = folder.resolve("grid" + n + ".h5");
    Invocation.run("generate laplacian-2d --size", n, "-o", file, List.of(options)).exits(0);
    return new SineGrid(n, file);
  }

  /** One column of a file: its real parts, then any imaginary parts. */
  static double[] column(Object file, int column) {
    try (VectorSource source =
        VectorSource.open(Location.parse(file.toString()), SingleRank.INSTANCE, notice -> {})) {
      return source.read(column, RowPartition.even(SingleRank.INSTANCE, source.length())).values();
    }
  }

  static double relativeError(double[] exact, double[] x) {
    double difference = 0;
    double norm = 0;
    for (int i = 0; i < Math.max(exact.length, x.length); i++) {
      difference = Math.hypot(difference, x[i] - exact[i]);
      norm = Math.hypot(norm, exact[i]);
    }
    return difference / norm;
  }

  /** The stored b. */
  double[] b(int column) {
    return column(file + ":b", column);
  }

  double[] apply(DoubleUnaryOperator f, double[] b) {
    double[] coefficients = transform(b);
    for (int k = 0; k < n * n; k++) {
      coefficients[k] *=
          f.applyAsDouble(4 - 2 * Math.cos(angle(k % n)) - 2 * Math.cos(angle(k / n)));
    }
    return transform(coefficients);
  }

  /** Checks one column of a result against f(A) times the same column of the stored b. */
  void assertSolved(Path result, int column, DoubleUnaryOperator f) {
    double error = relativeError(apply(f, b(column)), column(result, column));
    assertTrue(error <= 1e-8, () -> "the error is " + error);
  }

  /** The orthonormal sine transform, which is its own inverse. */
  private double[] transform(double[] values) {
    return alongRowsTransposed(alongRowsTransposed(values));
  }

  private double[] alongRowsTransposed(double[] values) {
    double[] result = new double[n * n];
    for (int k = 0; k < n * n; k++) {
      for (int i = 0; i < n; i++) {
        result[k] +=
            Math.sqrt(2.0 / (n + 1)) * Math.sin((i + 1) * angle(k / n)) * values[k % n * n + i];
      }
    }
    return result;
  }

  private double angle(int mode) {
    return (mode + 1) * Math.PI / (n + 1);
  }
}
