package stieltjes.comm.mpj;

import mpi.Intracomm;
import mpi.MPI;
import stieltjes.comm.Communicator;

/** A user's MPJ program: it splits its ranks by parity, and keeps a receive of its own pending. */
public final class OwnRanksProgram {
  private OwnRanksProgram() {}

  public static void main(String[] args) {
    MPI.Init(args);
    int rank = MPI.COMM_WORLD.Rank();
    Intracomm half = MPI.COMM_WORLD.Split(rank % 2, rank);
    int[] own = new int[1];
    mpi.Request pending = half.Irecv(own, 0, 1, MPI.INT, 1 - half.Rank(), MPI.ANY_TAG);

    Communicator ranks = Mpj.ranks(half);
    double[] sum = {rank};
    ranks.sum(sum, 1);

    half.Send(new int[] {rank}, 0, 1, MPI.INT, 1 - half.Rank(), 0);
    pending.Wait();
    System.out.println(
        rank + ": " + ranks.size() + " " + ranks.ranksInJvm() + " " + sum[0] + " " + own[0]);
    MPI.Finalize();
  }
}
