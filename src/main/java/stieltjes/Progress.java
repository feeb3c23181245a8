package stieltjes;

import stieltjes.contract.Internal;

/** How far a solve has come. Every rank sees the same counts and bounds. */
public final class Progress {
  private final boolean probing;
  private final long matvecs;
  private final double errorBound;
  private final double trueError;
  private final double seconds;

  Progress(boolean probing, long matvecs, double errorBound, double trueError, double seconds) {
    this.probing = probing;
    this.matvecs = matvecs;
    this.errorBound = errorBound;
    this.trueError = trueError;
    this.seconds = seconds;
  }

  /** {@return whether the solve is still looking for bounds on the spectrum} */
  public boolean probing() {
    return probing;
  }

  /** {@return the products with A so far} */
  public long matvecs() {
    return matvecs;
  }

  /** {@return the bound on the relative error that the work so far gives; 1 while probing} */
  public double errorBound() {
    return errorBound;
  }

  /** {@return the time since the solve began} */
  public double seconds() {
    return seconds;
  }

  /** {@return the relative distance to a reference; NaN without one, or without an iterate} */
  @Internal
  public double trueError() {
    return trueError;
  }
}
