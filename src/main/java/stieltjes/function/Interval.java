package stieltjes.function;

/** A finite interval [lower, upper] that holds a spectrum. It may be a single point. */
public record Interval(double lower, double upper) {
  public Interval {
    if (!(lower <= upper && Double.isFinite(lower) && Double.isFinite(upper))) {
      throw new IllegalArgumentException("not an interval: [" + lower + ", " + upper + "]");
    }
  }

  /** The spectrum of A + t. */
  public Interval shifted(double t) {
    return new Interval(lower + t, upper + t);
  }

  /** κ = upper/lower. */
  public double condition() {
    return upper / lower;
  }

  public double geometricMean() {
    return Math.sqrt(lower) * Math.sqrt(upper);
  }

  /**
   * At least two ascending points, both ends among them. They are Chebyshev points in ln(z + t0),
   * because rational errors oscillate evenly on that scale, and faster near the ends.
   */
  public double[] logGrid(double t0, int points) {
    double span = Math.log(shifted(t0).condition());
    double[] grid = new double[points];
    for (int i = 0; i < points - 1; i++) {
      double fraction = (1 - Math.cos(Math.PI * i / (points - 1))) / 2;
      double z = (lower + t0) * Math.exp(span * fraction) - t0;
      grid[i] = Math.max(lower, Math.min(upper, z));
    }
    grid[points - 1] = upper;
    return grid;
  }
}
