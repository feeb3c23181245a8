package stieltjes.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import stieltjes.launch.Run;

/** The hosts that tools/test-cluster has set up. The tests themselves run on head. */
final class Cluster {
  static final Path FOLDER =
      Path.of(Objects.requireNonNull(System.getenv("CLUSTER"), "run 'make test-cluster'"));
  static final Path MACHINES = FOLDER.resolve("machines");
  static final List<String> NODES = List.of("node1", "node2");

  /** What a run is promised, from a fault to the exit of its last process. */
  private static final int SECONDS_TO_END = 30;

  private Cluster() {}

  /** The words that run a command on a node. */
  static List<String> on(String node) {
    Path name = FOLDER.resolve(node);
    return List.of("nsenter", "--net=" + name + ".net", "--uts=" + name + ".uts");
  }

  /** The JVMs of this cluster whose command line holds all of these texts. */
  static List<ProcessHandle> jvmsWith(Object... texts) {
    return ProcessHandle.allProcesses()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .filter(process -> holdsAll(proc(process, "cmdline"), texts))
        .toList();
  }

  private static boolean holdsAll(String line, Object... texts) {
    return List.of(texts).stream().allMatch(text -> line.contains(text.toString()));
  }

  /** A file of /proc, with spaces for its separators; empty if the process is gone. */
  static String proc(ProcessHandle process, String file) {
    try {
      return " " + Run.read(Path.of("/proc/" + process.pid(), file)).replace('\0', ' ');
    } catch (UncheckedIOException e) {
      return "";
    }
  }

  /** Fails unless all of these processes exit within the promised time. */
  static void assertAllEnd(List<ProcessHandle> processes) {
    assertTrue(!processes.isEmpty(), "no process to watch");
    long start = System.nanoTime();
    while (processes.stream().anyMatch(ProcessHandle::isAlive)
        && TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) < SECONDS_TO_END) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
    }
    List<ProcessHandle> left = processes.stream().filter(ProcessHandle::isAlive).toList();
    left.forEach(ProcessHandle::destroyForcibly);
    assertEquals(List.of(), left);
  }

  static void assertOneComplaint(Run run, String pattern) {
    assertEquals(1, run.complaints().size(), run.output());
    assertTrue(run.complaints().get(0).matches(".*" + pattern + ".*"), run.output());
  }
}
