package stieltjes.io.read;

/**
 * How a stored matrix becomes A. The mirror comes first.
 *
 * @param mirror the file holds one triangle, and the other is its conjugate transpose
 * @param laplacian the file holds a graph's weights W, and A is D − W
 */
public record ReadOptions(boolean mirror, boolean laplacian) {
  /** A is the matrix as stored. */
  public static final ReadOptions PLAIN = new ReadOptions(false, false);
}
