package stieltjes.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stieltjes.cli.Invocation.onRanks;
import static stieltjes.cli.Invocation.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stieltjes.io.Convergence.Step;
import stieltjes.io.ResultFile;

class CheckpointsTest {
  private static final DoubleUnaryOperator INVSQRT = z -> 1 / Math.sqrt(z);

  @TempDir Path folder;

  private Path result() {
    return folder.resolve("x.h5");
  }

  private List<Object> solve(SineGrid grid, String options) {
    return List.of(
        "solve", grid.file(), "-o", result(), "--checkpoint", folder.resolve("state"), options);
  }

  /** A signal that comes once a line of the log matches. */
  private BooleanSupplier onceLogged(String pattern) {
    return () -> {
      try {
        return Files.readAllLines(folder.resolve("x.log.csv")).stream()
            .anyMatch(line -> line.matches(pattern));
      } catch (IOException e) {
        return false;
      }
    };
  }

  @Test
  void aMissingFolderIsRefusedAndNotTakenForAFile() {
    Path missing = folder.resolve("missing");
    Path matrix = SineGrid.generate(4, folder, "--rhs random").file();
    Invocation.run("solve", matrix, "-o", result(), "--checkpoint", missing + "/")
        .exits(2)
        .says("missing");
    assertFalse(Files.exists(missing));
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-pass", "multishift", "restarted", "extended", "shift-invert"})
  void anInterruptedRunExits4AndGoesOnWithOtherRanks(String method) throws IOException {
    SineGrid grid = SineGrid.generate(30, folder, "--rhs random");
    List<Object> solve = solve(grid, "--resume --m-max 12 --method " + method);
    Invocation.interruptible(2, onceLogged("\\d\\d+,.*"), solve)
        .exits(4)
        .says("afresh", "interrupted");
    assertFalse(Files.exists(result()));
    String firstStep = Files.readAllLines(folder.resolve("x.log.csv")).get(1);
    assertTrue(onRanks(3, solve, "--json").exits(0).number("/resumed_at") >= 10);
    grid.assertSolved(result(), 0, INVSQRT);
    assertEquals(firstStep, Files.readAllLines(folder.resolve("x.log.csv")).get(1));
  }

  @Test
  void finishedColumnsAreNotSolvedAgain() {
    SineGrid grid = SineGrid.generate(14, folder, "--rhs random --rhs-count 4");
    List<Object> solve = solve(grid, "--resume --json --method multishift");
    Invocation.interruptible(3, onceLogged(".*,2"), solve).exits(4);
    Invocation resumed = onRanks(2, solve).exits(0);
    assertTrue(resumed.number("/resumed_at") > 0.45 * resumed.number("/matvecs"));
    for (int column = 0; column < 4; column++) {
      grid.assertSolved(result(), column, INVSQRT);
    }
    List<Step> steps = ResultFile.read(result()).convergence().steps();
    assertEquals(List.of(0, 1, 2, 3), steps.stream().map(Step::column).distinct().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rhs random", "--rhs random --rhs-count 3"})
  void aCheckpointOfAnotherProblemOrOtherOptionsIsRefused(String rhs) throws IOException {
    SineGrid grid = SineGrid.generate(6, folder);
    run(solve(grid, rhs), "--checkpoint-every 0").exits(0);
    Files.delete(result());
    for (String other : List.of("--rhs random:9", "--function log", "--shift 1", "--rhs-count 2")) {
      run(solve(grid, rhs), "--resume", other).refuses("checkpoint", "other");
    }
    SineGrid.generate(6, folder, "--mass 1");
    run(solve(grid, rhs), "--resume").refuses("checkpoint", "another problem");
    assertFalse(Files.exists(result()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"state", "state.columns"})
  void aDamagedCheckpointIsRefused(String name) throws IOException {
    List<Object> solve =
        solve(
            SineGrid.generate(6, folder),
            "--rhs random --rhs-count 3 --checkpoint-every 0 --resume");
    run(solve).exits(0);
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    bytes[bytes.length / 2] ^= 1;
    Files.write(folder.resolve(name), bytes);
    onRanks(2, solve).refuses("damaged");
  }
}
