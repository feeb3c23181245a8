package stieltjes.comm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.function.Supplier;
import stieltjes.contract.InputException;

/** Turns bad input that only some ranks see into one refusal that all of them raise. */
public final class Agreement {
  private Agreement() {}

  /**
   * Collective. Runs work that sends no message. If it refuses its input on any rank, every rank
   * throws the refusal of the lowest such rank.
   */
  public static <T> T get(Communicator ranks, Supplier<T> localWork) {
    if (ranks.size() == 1) {
      return localWork.get();
    }
    T value = null;
    String refusal = null;
    try {
      value = localWork.get();
    } catch (InputException e) {
      refusal = String.valueOf(e.getMessage());
    }
    double[] priority = {refusal == null ? 0 : ranks.size() - ranks.rank()};
    ranks.max(priority, 1);
    if (priority[0] == 0) {
      return Objects.requireNonNull(value);
    }
    byte[] mine = refusal == null ? new byte[0] : refusal.getBytes(UTF_8);
    int root = ranks.size() - (int) priority[0];
    throw new InputException(new String(ranks.broadcast(mine, root), UTF_8));
  }

  /** Collective. As {@link #get}, for work with no result. */
  public static void run(Communicator ranks, Runnable localWork) {
    get(
        ranks,
        () -> {
          localWork.run();
          return Boolean.TRUE;
        });
  }
}
