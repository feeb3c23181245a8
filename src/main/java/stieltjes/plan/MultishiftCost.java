package stieltjes.plan;

import stieltjes.contract.Method;
import stieltjes.function.Interval;
import stieltjes.function.PartialFractions;
import stieltjes.method.ConvergenceRate;
import stieltjes.method.Multishift;

/**
 * The cost of multishift CG: m* sweeps for the smallest shift (Güttel and Schweitzer, §5.2), and
 * vector work for each pole until it has converged.
 */
final class MultishiftCost {
  private static final int MINIMUM = 5;

  /** The paper's vector operations for each system but the first. */
  private static final double POLE_UNITS = 5;

  /** A longer block no longer fits the cache together with the poles' vectors. */
  private static final int LONGEST_BLOCK = 24;

  private final Workload workload;

  /** The steps for which each pole is live, falling; then a 0. */
  private final double[] lifetimes;

  private MultishiftCost(Workload workload) {
    this.workload = workload;
    Interval spectrum = workload.spectrum();
    PartialFractions rule =
        workload.function().fewPoles(spectrum, Multishift.RULE_SHARE * workload.tol());
    double[] sizes = new double[rule.size()];
    double total = 0;
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] = Math.abs(rule.weights()[j]) / (spectrum.lower() + rule.shifts()[j]);
      total += sizes[j];
    }
    lifetimes = new double[rule.size() + 1];
    lifetimes[0] = ConvergenceRate.polynomial(spectrum, rule.shifts()[0]).steps(workload.tol());
    for (int j = 1; j < sizes.length; j++) {
      double eps = Multishift.DROPPED_SHARE * workload.tol() * total / (sizes.length * sizes[j]);
      double steps = ConvergenceRate.polynomial(spectrum, rule.shifts()[j]).steps(eps);
      lifetimes[j] = Math.min(lifetimes[j - 1], steps);
    }
  }

  /** With the number of vectors that gives the least time. */
  static Estimate best(Workload workload) {
    MultishiftCost cost = new MultishiftCost(workload);
    int most = Math.min(workload.ownVectors(), cost.poles() + 2 + LONGEST_BLOCK);
    Estimate best = cost.within(MINIMUM);
    for (int vectors = MINIMUM + 1; vectors <= most; vectors++) {
      Estimate other = cost.within(vectors);
      best = other.time() < best.time() ? other : best;
    }
    return best;
  }

  private int poles() {
    return lifetimes.length - 1;
  }

  /** x, the vector beyond the block, a vector a carried pole, rhs for a second sweep, the block. */
  private Estimate within(int vectors) {
    boolean oneSweep = poles() + 3 <= vectors;
    int shared = vectors - (oneSweep ? 2 : 3);
    int carried = oneSweep ? poles() : shared - 1;
    Tally tally = new Tally(workload);
    for (int live = 1; live <= carried; live++) {
      double block = shared - live;
      tally.steps(
          lifetimes[live - 1] - (live == carried ? 0 : lifetimes[live]),
          Tally.CG_UNITS + POLE_UNITS * (live - 1),
          (2 * live + block + 2) / block + TimeModel.CACHED_UPDATE * live);
    }
    tally.steps(
        lifetimes[carried],
        Tally.LANCZOS_UNITS + Tally.UPDATE_UNITS,
        TimeModel.REPLAY_ACCUMULATION);
    Estimate.Tuning tuning = new Estimate.Tuning(poles(), carried, shared - carried, 0, 0);
    return tally.estimate(Method.MULTISHIFT, vectors, MINIMUM, tuning);
  }
}
