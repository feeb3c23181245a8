package stieltjes;

/** Watches a solve, and may cancel it. */
@FunctionalInterface
public interface Listener {
  /**
   * Called after each step, on the thread that solves. With several ranks, give a listener on all
   * of them or on none. One rank's answer is enough to cancel, though a few more steps may follow.
   *
   * @param progress the state of the solve
   * @return true to go on, false to cancel
   */
  boolean proceed(Progress progress);
}
