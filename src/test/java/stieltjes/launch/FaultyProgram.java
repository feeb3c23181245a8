package stieltjes.launch;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import stieltjes.comm.Communicator;

/** A program in which one rank goes wrong while the others wait for it. */
public final class FaultyProgram {
  private FaultyProgram() {}

  /** The command for a fault (throw, exhaust or refuse) on a rank. */
  public static List<Object> command(String fault, int rank) {
    Path classes = Path.of("target/test-classes").toAbsolutePath();
    return List.of(
        "env",
        "MPJ_HOME=" + Run.HOME.resolve("mpj"),
        Run.JAVA,
        "-Xmx128m",
        "-Dstieltjes.silence.seconds=" + (fault.equals("refuse") ? 1 : 20),
        "-cp",
        Run.JAR + ":" + classes,
        FaultyProgram.class.getName(),
        fault,
        rank);
  }

  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.err.println("hook ran")));
    Launcher.run(args, FaultyProgram::run);
  }

  private static int run(
      String[] args, Communicator ranks, PrintStream out, PrintStream err, BooleanSupplier stop) {
    ranks.barrier();
    if (ranks.rank() != Integer.parseInt(args[1])) {
      ranks.barrier();
      return 0;
    }
    List<double[]> hoard = new ArrayList<>();
    while (args[0].equals("exhaust")) {
      hoard.add(new double[1 << 20]);
    }
    if (args[0].equals("refuse")) {
      return 2;
    }
    throw new IllegalStateException("planted");
  }
}
