package stieltjes.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stieltjes.cluster.Cluster.assertAllEnd;
import static stieltjes.cluster.Cluster.assertOneComplaint;
import static stieltjes.launch.Run.STIELTJES;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stieltjes.launch.FaultyProgram;
import stieltjes.launch.GridProblem;
import stieltjes.launch.Run;
import stieltjes.launch.SlowProblem;

/** Tasks of a real srun as ranks, on two hosts. */
class SrunIT {
  private static GridProblem problem;
  private static GridProblem larger;
  private static SlowProblem slow;
  @TempDir private Path folder;

  @BeforeAll
  static void writeProblems(@TempDir Path shared) {
    problem = GridProblem.in(shared, 40);
    larger = GridProblem.in(shared, 400);
    slow = SlowProblem.in(shared);
  }

  private Run srun(int tasks, Object... command) {
    return Run.in(
        folder, "srun", "--nodes=2", "--ntasks=" + tasks, "--mem-per-cpu=750", List.of(command));
  }

  private Run srunSlow(Object... options) {
    Path log = folder.resolve("log.csv");
    return srun(3, STIELTJES, slow.solve(), "--log", log, List.of(options))
        .await("a step", () -> SlowProblem.hasSteps(log));
  }

  private ProcessHandle task(int number) {
    return Cluster.jvmsWith(folder).stream()
        .filter(jvm -> Cluster.proc(jvm, "environ").contains(" SLURM_PROCID=" + number + " "))
        .findAny()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "2, 3"})
  void eachTaskRunsItsRanks(int tasks, int ranksInEach) {
    Run run =
        srun(
            tasks, STIELTJES, "solve", problem.file(), "-o", "x.h5", "--np", ranksInEach, "--json");

    assertTrue(run.exits(0).out().strip().matches("(?s)\\{.*}"), run.output());
    problem.assertSolvedBy(folder.resolve("x.h5"), tasks * ranksInEach);
    assertTrue(GridProblem.text(folder.resolve("x.h5"), "kernel").startsWith("simd-"));
  }

  @Test
  void badInputIsRefusedOnce() {
    assertOneComplaint(srun(3, STIELTJES, "solve", "absent.h5").exits(2), "absent.h5");
  }

  @Test
  void secondJobRunsOnTheNodesOfTheFirst() {
    try (Run first = srunSlow("--checkpoint", "state")) {
      assertTrue(Cluster.proc(task(0), "cmdline").contains(" -Xmx600m "), "80% of a task's 750 MB");

      srun(2, STIELTJES, "solve", problem.file(), "-o", "second.h5").exits(0);
      problem.assertSolvedBy(folder.resolve("second.h5"), 2);

      task(1).destroy();
      first.exits(4);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, rank 2 did not arrive", "0, rank 0 .* never answered"})
  void rankThatNeverArrivesEndsTheStartUp(int absent, String message) {
    String script = "test $SLURM_PROCID = " + absent + " || exec \"$0\" --version";
    String limit = "STIELTJES_JAVA_OPTS=-Dstieltjes.startup.seconds=10";

    Run run = srun(3, "env", limit, "sh", "-c", script, STIELTJES).exits(1);

    assertTrue(run.complaints().get(0).matches(".*" + message + ".*"), run.output());
  }

  @ParameterizedTest
  @CsvSource({
    "0, throw,   1, rank 0 failed: .* planted",
    "2, throw,   1, rank 2 failed: .* planted",
    "1, exhaust, 2, rank 1 ran out of memory"
  })
  void faultOnOneRankEndsAll(int rank, String fault, int code, String message) {
    assertOneComplaint(srun(3, FaultyProgram.command(fault, rank)).exits(code), message);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void killedRankEndsAll(int rank) {
    try (Run run = srunSlow()) {
      List<ProcessHandle> all = Cluster.jvmsWith(folder);
      task(rank).destroyForcibly();

      assertAllEnd(all);
      assertNotEquals(0, run.exitCode());
      assertOneComplaint(run, "rank " + rank + " .*was lost");
    }
  }

  @Test
  void killingSrunEndsItsRanks() {
    try (Run run = srunSlow()) {
      List<ProcessHandle> all = Cluster.jvmsWith(folder);
      run.signal("KILL");
      assertAllEnd(all);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-pass", "multishift", "restarted", "extended", "shift-invert"})
  void killedRunResumesOnOtherRanks(String method) {
    Path result = folder.resolve("x.h5");
    Path checkpoint = folder.resolve("state");
    List<Object> solve =
        List.of(
            STIELTJES,
            "solve",
            larger.file(),
            "-o",
            result,
            "--method",
            method,
            "--checkpoint",
            checkpoint);
    try (Run run = srun(2, solve, "--checkpoint-every", 0.05).await(checkpoint)) {
      task(1).destroyForcibly();
      assertNotEquals(0, run.exitCode());
    }
    assertFalse(Files.exists(result));

    Run.in(folder, solve, "--resume", "--np", 3).exits(0);

    larger.assertSolvedBy(result, 3);
    assertEquals(method, GridProblem.text(result, "method"));
    assertTrue(GridProblem.number(result, "resumed_at") > 0);
  }
}
