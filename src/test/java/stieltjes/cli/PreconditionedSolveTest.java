package stieltjes.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreconditionedSolveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"extended", "shift-invert"})
  void incompleteCholeskyOnEachRankSavesMatvecs(String method) {
    SineGrid grid = SineGrid.generate(20, folder);
    Path x = folder.resolve("x.h5");
    List<Object> solve = List.of("solve", grid.file(), "--json --method", method, "-o", x);
    double plain = Invocation.run(solve).exits(0).number("/matvecs");
    Invocation run = Invocation.onRanks(2, solve, "--preconditioner ichol").exits(0);
    grid.assertSolved(x, 0, z -> 1 / Math.sqrt(z));
    assertTrue(run.number("/matvecs") < 0.75 * plain, run.out() + " against " + plain);
  }

  @ParameterizedTest
  @CsvSource({"extended, jacobi", "shift-invert, ichol"})
  void theSignFunctionIsPreconditionedWithinTheBudget(String method, String preconditioner) {
    SineGrid grid = SineGrid.generate(4, folder);
    Path x = folder.resolve("x.h5");
    List<Object> options =
        List.of("--method", method, "--preconditioner", preconditioner, "--m-max 12 --json");
    Invocation run =
        Invocation.onRanks(3, "solve", grid.file(), "--function sign --shift -2.4 -o", x, options)
            .exits(0);
    grid.assertSolved(x, 0, z -> Math.signum(z - 2.4));
    assertEquals(12, run.number("/vectors_peak"), 1);
  }
}
