package stieltjes.comm.mpj;

import java.util.Arrays;
import mpi.Intracomm;
import mpi.MPI;
import stieltjes.comm.Communicator;
import stieltjes.comm.TransportCommunicator;

/** Lets a program that has started MPJ Express solve on its own ranks. */
public final class Mpj {
  private Mpj() {}

  /**
   * Collective. The ranks of an MPJ communicator. They talk over a duplicate of it, so the solver's
   * messages never meet the caller's.
   *
   * @param communicator such as {@code MPI.COMM_WORLD}, between {@code MPI.Init} and {@code
   *     MPI.Finalize}
   * @return the ranks to give to a solver, for use on the calling thread
   */
  public static Communicator ranks(Intracomm communicator) {
    Intracomm duplicate = communicator.Create(communicator.Group());
    return new TransportCommunicator(new MpjTransport(duplicate, ranksInJvm(duplicate)));
  }

  private static int ranksInJvm(Intracomm communicator) {
    long jvm = (long) MPI.Get_processor_name().hashCode() << 32 | ProcessHandle.current().pid();
    long[] all = new TransportCommunicator(new MpjTransport(communicator, 1)).allGather(jvm);
    return (int) Arrays.stream(all).filter(other -> other == jvm).count();
  }
}
