package stieltjes.launch;

/** How long a run waits for a rank. A system property overrides each limit. */
enum TimeLimit {
  /** For all ranks to arrive. */
  STARTUP("stieltjes.startup.seconds", 60),
  /** For any sign of life. A host that loses power or its network closes no connection. */
  SILENCE("stieltjes.silence.seconds", 20);

  private final String property;
  private final int standard;

  TimeLimit(String property, int standard) {
    this.property = property;
    this.standard = standard;
  }

  int seconds() {
    return Math.max(1, Integer.getInteger(property, standard));
  }

  @Override
  public String toString() {
    return seconds() + " s (-D" + property + ")";
  }
}
