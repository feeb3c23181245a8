package stieltjes.kernel;

/**
 * The part of a linear combination that fits the registers: targets[i] ← keep[i]·bases[i] + Σ_j
 * weights[4i + j]·sources[j], with four sources, and one target or two.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tile(
    double[][] targets, double[] keep, double[][] bases, double[][] sources, double[] weights) {
  public static final int SOURCES = 4;
}
