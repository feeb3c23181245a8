package stieltjes.cli;

import java.io.PrintStream;
import java.util.function.BooleanSupplier;
import stieltjes.comm.Communicator;

/** Finds the command that the arguments name, and runs it. */
public final class CommandLine {
  private CommandLine() {}

  /**
   * Collective. Prints on rank 0 only.
   *
   * @param interrupted whether this rank has been asked to save a checkpoint and stop
   * @return the exit code, the same on every rank
   */
  public static int run(
      String[] args,
      Communicator ranks,
      PrintStream out,
      PrintStream err,
      BooleanSupplier interrupted) {
    if (ranks.rank() == 0) {
      err.println("stieltjes: there is no such command");
    }
    return 2;
  }
}
