package stieltjes.method;

import stieltjes.function.Interval;

/**
 * How each step of a cycle, counted from 0, extends a rational Krylov space.
 *
 * @param xi the pole ξ of the steps that solve
 * @param alternating whether every second step multiplies by A instead
 * @param cycle the steps between restarts
 * @param rate the worst case of a step, without restarts
 */
public record PoleSequence(double xi, boolean alternating, int cycle, ConvergenceRate rate) {

  /** ξ = −√(ab), for the spectrum and the measure both moved so that the support starts at 0. */
  public static double bestPole(Interval spectrum, double t0) {
    return -t0 - spectrum.shifted(t0).geometricMean();
  }

  /** Its rate is that of the worst system I + (ξ + t)(A − ξ)⁻¹, which has t = t0 or t = ∞. */
  public static PoleSequence shiftInvert(Interval spectrum, double t0, double xi, int cycle) {
    double atInfinity = spectrum.shifted(-xi).condition();
    double atStart = spectrum.shifted(t0).condition() / atInfinity;
    return new PoleSequence(
        xi, false, cycle, ConvergenceRate.ofCondition(Math.max(atInfinity, atStart)));
  }

  public static PoleSequence extended(Interval spectrum, double t0, int cycle) {
    return new PoleSequence(-t0, true, cycle, ConvergenceRate.rational(spectrum, t0));
  }

  boolean solves(int step) {
    return !alternating || step % 2 == 0;
  }

  /** The basis vector v_c that a step works on: the newest that its own kind of step made. */
  int continuation(int step) {
    return alternating ? Math.max(step - 1, 0) : step;
  }

  /** How many of these steps solve a system. */
  public double solvesAmong(double steps) {
    return alternating ? Math.ceil(steps / 2) : steps;
  }
}
