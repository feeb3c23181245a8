package stieltjes.linalg;

/** The finaliser of SplitMix64. Stored checksums and seeded vectors depend on its every bit. */
public final class SplitMix {
  private SplitMix() {}

  /** Every bit of the value affects every bit of the result. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
