package stieltjes.comm.mpj;

import mpi.Intracomm;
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
    return new TransportCommunicator(MpjTransport.over(duplicate));
  }
}
