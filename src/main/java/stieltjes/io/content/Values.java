package stieltjes.io.content;

import org.jspecify.annotations.Nullable;

/** An array of real or complex numbers in a file. */
public record Values(Numbers re, @Nullable Numbers im) {
  /** Of a short array, such as a convergence log. */
  private static final int MOST_AT_ONCE = 1 << 24;

  /** Complex numbers from real and imaginary parts that alternate. */
  public static Values interleaved(Numbers parts) {
    long count = parts.length() / 2;
    return new Values(parts.every(0, 2, count), parts.every(1, 2, count));
  }

  public long length() {
    return re.length();
  }

  public boolean complex() {
    return im != null;
  }

  /** The array, where it stands for indices. */
  public Numbers indices() {
    if (complex()) {
      throw re.origin().refuse("indices cannot be complex");
    }
    return re;
  }

  /** All the real parts, of an array that is meant to be short. */
  public double[] all() {
    if (length() > MOST_AT_ONCE) {
      throw re.origin().refuse("it has " + length() + " values; the limit is " + MOST_AT_ONCE);
    }
    double[] all = new double[(int) length()];
    re.read(0, all.length, all, 0);
    return all;
  }

  /** The values at first, first + step, first + 2 step, ... */
  public Values every(long first, long step, long count) {
    return new Values(
        re.every(first, step, count), im == null ? null : im.every(first, step, count));
  }

  /** Reads both parts a block at a time, so that interleaved ones pass through the buffer once. */
  public void read(long from, int count, double[] real, int realAt, double[] imag, int imagAt) {
    for (int done = 0; done < count; done += Numbers.BLOCK) {
      int n = Math.min(Numbers.BLOCK, count - done);
      re.read(from + done, n, real, realAt + done);
      if (im != null) {
        im.read(from + done, n, imag, imagAt + done);
      }
    }
  }
}
