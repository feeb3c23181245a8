package stieltjes.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stieltjes.cli.Invocation.onRanks;
import static stieltjes.cli.Invocation.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stieltjes.io.Convergence.Step;
import stieltjes.io.ResultFile;
import stieltjes.io.ResultSummary;

class SolveCommandTest {
  private static final DoubleUnaryOperator INVSQRT = z -> 1 / Math.sqrt(z);

  @TempDir Path folder;
  private SineGrid grid;
  private Path result;
  private List<Object> solve;

  @BeforeEach
  void generateProblem() {
    grid = SineGrid.generate(12, folder, "--rhs random:5");
    result = folder.resolve("x.h5");
    solve = List.of("solve", grid.file(), "-o", result);
  }

  @Test
  void aSolveWritesItsResultItsLogAndASummary() throws IOException {
    Invocation solved =
        onRanks(3, solve)
            .exits(0)
            .says("converged", "certified", "matvecs", "of 32", "3 ranks, kernel");
    grid.assertSolved(result, 0, INVSQRT);
    ResultSummary summary = ResultFile.read(result).summary();
    for (String name :
        "format_version status method function tol m_max error_bound certified matvecs reductions vectors_peak ranks kernel seconds_solve resumed_at seconds_products seconds_halo seconds_reductions seconds_io load_imbalance"
            .split(" ", -1)) {
      assertTrue(summary.has(name), name);
    }
    List<String> log = Files.readAllLines(folder.resolve("x.log.csv"));
    assertTrue(
        log.get(log.size() - 1)
            .startsWith(summary.count("matvecs") + "," + summary.number("error_bound")));
    assertTrue(solved.out().startsWith(run("info", result).exits(0).out()));
  }

  @Test
  void stepsWithAnUnchangedBoundAreLeftOutButTheLastIsKept() {
    double matvecs = run(solve, "--method two-pass --json").exits(0).number("/matvecs");
    double[] steps = ResultFile.read(result).convergence().series(Step::matvecs);
    assertEquals(matvecs, steps[steps.length - 1]);
    assertTrue(steps.length >= matvecs / 2 && steps.length < matvecs, "the first pass in full");
  }

  @Test
  void withJsonNothingElseIsPrinted() {
    Invocation solved = onRanks(2, solve, "--json").exits(0);
    assertEquals("", solved.err());
    Map<String, Object> json = solved.json();
    assertEquals("converged", json.get("/status"));
    assertEquals(true, json.get("/certified"));
    assertEquals(ResultFile.read(result).summary().number("error_bound"), json.get("/error_bound"));
    assertTrue(json.get("/notices/0").toString().contains(json.get("/method").toString()));
  }

  @Test
  void negativeValuesParseAndTheFilesBoundsMoveWithTheShift() {
    Invocation solved = run(solve, "--function power:-0.25 --shift -1e-1 --json").exits(0);
    grid.assertSolved(result, 0, z -> Math.pow(z - 0.1, -0.25));
    assertEquals(true, solved.json().get("/certified"));
    run(solve, "--shift 3").exits(0);
    grid.assertSolved(result, 0, z -> 1 / Math.sqrt(z + 3));
  }

  @Test
  void signTakesTheFilesBoundsOnlyForWhatTheyProve() {
    run(solve, "--function sign --shift -6.5").exits(0).says("estimated");
    grid.assertSolved(result, 0, z -> Math.signum(z - 6.5));
    run(solve, "--function sign --shift -9").exits(0).says("certified");
    grid.assertSolved(result, 0, z -> -1);
  }

  @Test
  void aRationalFunctionIsReadFromItsFileWhichIsNeverOverwritten() throws IOException {
    Path poles = Files.writeString(folder.resolve("poles.csv"), "shift,weight\n0.5,2\n3,1\n");
    run(solve, "--function", Path.of("rational:" + poles)).exits(0);
    grid.assertSolved(result, 0, z -> 2 / (z + 0.5) + 1 / (z + 3));
    run(solve, "--function", Path.of("rational:" + poles), "--log", poles).refuses("overwrite");
  }

  @Test
  void randomColumnsAreTheSameOnAnyRanksAndStayWithinTheBudget() {
    SineGrid many = SineGrid.generate(9, folder, "--rhs random:5 --rhs-count 3");
    assertFalse(Arrays.equals(many.b(0), many.b(1)));
    for (String rhs : List.of("--m-max 6 --rhs random:5 --rhs-count 3", "--m-max 6")) {
      Invocation solved = onRanks(3, "solve", many.file(), "-o", result, rhs, "--json").exits(0);
      assertTrue(solved.number("/vectors_peak") <= 6);
      for (int column = 0; column < 3; column++) {
        many.assertSolved(result, column, INVSQRT);
      }
    }
    assertEquals(4, folder.toFile().list().length, "two problems, the result and its log");
  }

  @Test
  void aFileWithoutBIsSolvedForOnesWithANotice() {
    SineGrid bare = SineGrid.generate(5, folder, "--rhs none");
    run("solve", bare.file(), "-o", result).exits(0).says("all ones");
    double[] ones = new double[25];
    Arrays.fill(ones, 1);
    assertArrayEquals(bare.apply(INVSQRT, ones), SineGrid.column(result, 0), 1e-7);
  }

  @Test
  void aReferenceGivesTheTrueError() throws IOException {
    double[] exact = grid.apply(INVSQRT, grid.b(0));
    Path reference =
        Files.write(
            folder.resolve("exact.txt"), Arrays.stream(exact).mapToObj(Double::toString).toList());
    Invocation solved = onRanks(2, solve, "--tol 1e-4 --json --reference", reference).exits(0);
    assertEquals(
        SineGrid.relativeError(exact, SineGrid.column(result, 0)),
        solved.number("/true_error"),
        1e-13);
    run(solve, "--rhs random --rhs-count 2 --reference", reference).refuses("sizes disagree");
  }

  @Test
  void runningOutOfMatvecsWritesTheBestXAndExits3() {
    onRanks(2, solve, "--max-matvecs 1e1").exits(3).says("max-matvecs");
    assertEquals("max-matvecs", ResultFile.read(result).summary().text("status"));
  }

  @Test
  void aRefusedSolveLeavesAnEarlierResultAsItWas() throws IOException {
    Files.writeString(result, "earlier");
    onRanks(2, solve, "--shift -1").refuses("positive definite");
    assertEquals("earlier", Files.readString(result));
  }

  @Test
  void aFalseBoundInTheFileIsNamedAsSuchAndAnOptionOverridesIt() {
    Path wrong = folder.resolve("wrong.h5");
    run("convert", grid.file(), "--lambda-min 2 -o", wrong).exits(0);
    run("solve", wrong, "-o", result).refuses("false", "the file's attribute lambda_min");
    run("solve", wrong, "-o", result, "--lambda-min 0.1").exits(0);
  }

  @Test
  void aNanInTheLastColumnIsFoundBeforeTheFirstIsSolved() throws IOException {
    Path b = folder.resolve("b.npy");
    run(solve, "--rhs random --rhs-count 2 -o", b).exits(0);
    byte[] bytes = Files.readAllBytes(b);
    Arrays.fill(bytes, bytes.length - Double.BYTES, bytes.length, (byte) 0xff);
    Files.write(b, bytes);
    onRanks(2, solve, "--rhs", b).refuses("b.npy", "NaN");
    assertFalse(Files.exists(folder.resolve("x.log.csv")));
  }

  @Test
  void anUnwritableOutputIsFoundBeforeTheMatrixIsRead() {
    for (String flag : List.of("-o", "--checkpoint", "--log")) {
      onRanks(2, "solve absent.h5 -o", result, flag, folder.resolve("nowhere/x"))
          .refuses("cannot write", "nowhere");
    }
  }

  @Test
  void noOutputOverwritesAnInput() throws IOException {
    Path b = Files.writeString(folder.resolve("b.txt"), "1\n".repeat(144));
    Path link = Files.createSymbolicLink(folder.resolve("link.h5"), grid.file());
    byte[] before = Files.readAllBytes(grid.file());
    for (String flag : List.of("-o", "--log", "--checkpoint")) {
      run(solve, flag, link).refuses("would overwrite the matrix");
      run(solve, flag, b, "--rhs", b).refuses("would overwrite the right-hand side");
      run(solve, flag, b, "--reference", b).refuses("would overwrite the reference");
    }
    run(solve, "--log", result).refuses("would overwrite the output");
    run(solve, "--checkpoint", b).refuses("no checkpoint");
    run("convert", grid.file(), "-o", link).refuses("would overwrite the matrix");
    assertArrayEquals(before, Files.readAllBytes(grid.file()));
  }

  @Test
  void theDefaultLogGivesWayToAnyOtherFile() throws IOException {
    Path mine = Files.writeString(folder.resolve("x.log.csv"), "my notes");
    assertEquals(
        folder.resolve("x.log-2.csv").toString(), run(solve, "--json").exits(0).json().get("/log"));
    assertEquals("my notes", Files.readString(mine));
  }
}
