package stieltjes.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stieltjes.cluster.Cluster.assertAllEnd;
import static stieltjes.cluster.Cluster.assertOneComplaint;
import static stieltjes.launch.Run.JAR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stieltjes.launch.GridProblem;
import stieltjes.launch.Run;
import stieltjes.launch.SlowProblem;

/** niodev and hybdev across two hosts, under our launcher and under MPJ's. */
class DaemonIT {
  private static final int PORT = 9000;
  private static final Path MPJ = Run.HOME.resolve("mpj");

  private static List<Run> daemons;
  private static GridProblem problem;
  private static SlowProblem slow;
  @TempDir private Path folder;

  @BeforeAll
  static void startDaemons(@TempDir Path shared) {
    Path daemon = Run.HOME.resolve("libexec/mpj-daemon");
    daemons = Cluster.NODES.stream().map(n -> Run.in(shared, Cluster.on(n), daemon, PORT)).toList();
    problem = GridProblem.in(shared, 40);
    slow = SlowProblem.in(shared);
    for (int i = 0; i < daemons.size(); i++) {
      List<String> node = Cluster.on(Cluster.NODES.get(i));
      daemons
          .get(i)
          .await(
              "the daemon",
              () -> Run.in(shared, node, "ss", "-ltn").exits(0).out().contains(":" + PORT));
    }
  }

  @AfterAll
  static void stopDaemons() {
    daemons.forEach(daemon -> daemon.signal("TERM").exits(0));
  }

  private Run launch(String launcher, String device, int ranks, Object... rest) {
    Object start =
        launcher.equals("ours")
            ? Run.MPJRUN
            : List.of(Run.JAVA, "-jar", MPJ.resolve("lib/starter.jar"));
    List<Object> options =
        List.of("-np", ranks, "-dev", device, "-machinesfile", Cluster.MACHINES, "-dport", PORT);
    return Run.in(folder, Map.of("MPJ_HOME", MPJ.toString()), start, options, List.of(rest));
  }

  /** Returns once the ranks are iterating. */
  private Run launchSlow(String launcher, String device, Object... options) {
    Path log = folder.resolve("log.csv");
    return launch(launcher, device, 4, "-jar", JAR, slow.solve(), "--log", log, List.of(options))
        .await("a step", () -> SlowProblem.hasSteps(log));
  }

  private List<ProcessHandle> ranks() {
    return Cluster.jvmsWith("runtime.daemon.", folder);
  }

  @ParameterizedTest
  @CsvSource({
    "ours, niodev, 3",
    "ours, hybdev, 64",
    "ours, hybdev, 1",
    "stock, niodev, 3",
    "stock, hybdev, 5"
  })
  void solvesAcrossHosts(String launcher, String device, int ranks) {
    Path result = folder.resolve("x & <y>.h5");
    Run run =
        launch(
            launcher, device, ranks, "-jar", JAR, "solve", problem.file(), "-o", result, "--json");

    run.exits(0);
    assertEquals(List.of(), ranks());
    problem.assertSolvedBy(result, ranks);
    if (launcher.equals("ours")) {
      assertTrue(GridProblem.text(result, "kernel").startsWith("simd-"));
      assertTrue(run.out().strip().matches("(?s)\\{.*}"), run.output());
      assertFalse(run.err().matches("(?is).*(warning|process <|exception).*"), run.err());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"niodev", "hybdev"})
  void launcherReturnsTheRunsExitCode(String device) {
    launch("ours", device, 3, "-jar", JAR, "solve", problem.file(), "--max-matvecs", 5).exits(3);
    assertOneComplaint(
        launch("ours", device, 3, "-jar", JAR, "solve", "absent.h5").exits(2), "absent.h5");
  }

  @Test
  void sourceFolderIsSentToTheHosts() throws IOException {
    Path jar = Files.copy(JAR, folder.resolve("copy.jar"));
    Files.copy(problem.file(), folder.resolve("sent.h5"));
    Path result = folder.resolve("x.h5");

    launch("ours", "niodev", 2, "-src", "-jar", jar, "solve", "sent.h5", "-o", result).exits(0);

    problem.assertSolvedBy(result, 2);
  }

  @Test
  void missingDaemonAndJvmThatCannotStartAreReported() {
    Run refused = launch("ours", "niodev", 2, "-dport", PORT + 1, "-jar", JAR, "--version");
    Run failed = launch("ours", "niodev", 2, "-XX:+NoSuchFlag", "-jar", JAR, "--version");

    assertOneComplaint(refused.exits(2), "no MPJ daemon answers on node1");
    assertOneComplaint(failed.exits(1), "rank \\d on node\\d ended early");
    assertTrue(failed.err().contains("NoSuchFlag"), failed.err());
  }

  /** The victim is told by the words that the daemon gave its JVM. */
  @ParameterizedTest
  @CsvSource({
    "ours,  niodev, ' 2 stieltjes.cli.Main', rank 2 on .* was lost",
    "ours,  hybdev, ' 4 2 1 #',              rank [23] on .* was lost",
    "stock, niodev, ' 3 stieltjes.cli.Main', rank 3 on .* was lost",
    "stock, hybdev, ' 4 2 0 #',              rank 0 .* was lost"
  })
  void killedRankEndsTheRun(String launcher, String device, String victim, String message) {
    try (Run run = launchSlow(launcher, device)) {
      List<ProcessHandle> all = ranks();
      Cluster.jvmsWith(victim, folder).get(0).destroyForcibly();

      assertAllEnd(all);
      // MPJ's own launcher exits 0 whatever happens.
      assertOneComplaint(run.exits(launcher.equals("ours") ? 1 : 0), message);
      assertFalse(Files.exists(folder.resolve("x.h5")));
    }
  }

  @Test
  void hostThatDropsOffTheNetworkEndsTheRun() {
    try (Run run = launchSlow("ours", "niodev")) {
      List<ProcessHandle> all = ranks();
      Run.in(folder, "ip", "link", "set", "node2", "nomaster").exits(0);

      assertAllEnd(all);
      assertOneComplaint(run.exits(1), "rank [23] on .* no sign of life");
    } finally {
      Run.in(folder, "ip", "link", "set", "node2", "master", "switch").exits(0);
      Cluster.NODES.forEach(
          node -> Run.in(folder, Cluster.on(node), "ip", "neigh", "flush", "all").exits(0));
      Run.in(folder, "ip", "neigh", "flush", "all").exits(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"ours, niodev", "ours, multicore", "stock, hybdev", "stock, multicore"})
  void killingTheLauncherEndsItsRanks(String launcher, String device) {
    try (Run run = launchSlow(launcher, device)) {
      List<ProcessHandle> all = Cluster.jvmsWith(folder);
      run.signal("KILL");
      assertAllEnd(all);
    }
  }

  @Test
  void signalToTheLauncherSavesACheckpoint() {
    try (Run run = launchSlow("ours", "hybdev", "--checkpoint", "state")) {
      run.signal("TERM").exits(4);
      assertTrue(Files.exists(folder.resolve("state")));
    }
  }
}
