package stieltjes.comm;

/** A run of one rank, with no MPI. */
public enum SingleRank implements Communicator {
  INSTANCE;

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void sum(double[] values, int count) {}

  @Override
  public void max(double[] values, int count) {}

  @Override
  public long[] allGather(long... values) {
    return values.clone();
  }

  @Override
  public int[] allToAll(int[] values) {
    return values.clone();
  }

  @Override
  public byte[] broadcast(byte[] bytes, int root) {
    return bytes;
  }

  @Override
  public void barrier() {}

  @Override
  public Request send(double[] values, int offset, int count, int to) {
    throw noPeer();
  }

  @Override
  public Request send(long[] values, int offset, int count, int to) {
    throw noPeer();
  }

  @Override
  public Request receive(double[] values, int offset, int count, int from) {
    throw noPeer();
  }

  @Override
  public Request receive(long[] values, int offset, int count, int from) {
    throw noPeer();
  }

  private static IllegalStateException noPeer() {
    return new IllegalStateException("a single rank has no peer");
  }
}
