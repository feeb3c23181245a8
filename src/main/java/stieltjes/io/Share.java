package stieltjes.io;

import stieltjes.comm.Communicator;

/** Where one rank's items start when those of all ranks are laid end to end. */
record Share(long start, long total) {
  /** Collective. */
  static Share of(Communicator ranks, long mine) {
    long[] counts = ranks.allGather(mine);
    long start = 0;
    long total = 0;
    for (int r = 0; r < counts.length; r++) {
      start += r < ranks.rank() ? counts[r] : 0;
      total += counts[r];
    }
    return new Share(start, total);
  }
}
