package stieltjes.cli;

import java.util.function.BooleanSupplier;
import stieltjes.comm.Communicator;

/**
 * What a command runs on.
 *
 * @param interrupted whether this rank has been asked to save a checkpoint and stop
 */
record Launch(Communicator ranks, Console console, BooleanSupplier interrupted) {
  boolean isRoot() {
    return ranks.rank() == 0;
  }
}
