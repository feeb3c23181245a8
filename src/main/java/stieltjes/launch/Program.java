package stieltjes.launch;

import java.io.PrintStream;
import java.util.function.BooleanSupplier;
import stieltjes.comm.Communicator;

/** What runs on each rank. */
@FunctionalInterface
public interface Program {
  /**
   * Collective. Whatever it throws on any rank ends all of them.
   *
   * @param interrupted true, on some ranks at least, once a signal has asked for a checkpoint
   * @return the exit code
   */
  int run(
      String[] args,
      Communicator ranks,
      PrintStream out,
      PrintStream err,
      BooleanSupplier interrupted);
}
