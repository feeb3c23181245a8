package stieltjes;

import stieltjes.comm.Communicator;
import stieltjes.contract.Internal;
import stieltjes.linalg.Counters;

/**
 * Where a solve's time went, in seconds, each on the rank where it was longest.
 *
 * @param imbalance the longest time in products over the mean; 1 is perfect balance
 */
@Internal
public record Timings(
    double solve, double products, double haloWaits, double reductions, double imbalance) {

  /** Collective. */
  static Timings of(Communicator ranks, Counters counters, double solve) {
    double[] longest = {
      solve, counters.productSeconds(), counters.haloSeconds(), counters.reductionSeconds()
    };
    double[] total = {counters.productSeconds()};
    ranks.max(longest, longest.length);
    ranks.sum(total, 1);
    double imbalance = total[0] > 0 ? longest[1] * ranks.size() / total[0] : 1;
    return new Timings(longest[0], longest[1], longest[2], longest[3], imbalance);
  }
}
