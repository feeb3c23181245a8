package stieltjes.gallery;

import static stieltjes.linalg.SplitMix.mix;

/**
 * Random numbers by index rather than in sequence, so that they do not depend on who asks or in
 * which order. The mixing function is SplitMix64's. The numbers are the same on every platform.
 */
public record Noise(long seed) {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** An independent family of numbers. */
  public Noise stream(long index) {
    return new Noise(bits(index));
  }

  /** Uniform on [0, 1). */
  public double uniform(long index) {
    return (bits(index) >>> 11) * 0x1.0p-53;
  }

  /** Standard normal, by Marsaglia's polar method. */
  public double normal(long index) {
    Noise draws = stream(index);
    for (long draw = 0; ; draw += 2) {
      double u = 2 * draws.uniform(draw) - 1;
      double v = 2 * draws.uniform(draw + 1) - 1;
      double s = u * u + v * v;
      if (s > 0 && s < 1) {
        return u * Math.sqrt(-2 * StrictMath.log(s) / s);
      }
    }
  }

  private long bits(long index) {
    return mix(mix(seed) + (index + 1) * GOLDEN_GAMMA);
  }
}
