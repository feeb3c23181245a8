package stieltjes.contract;

/** Why a solve ended. Whatever the reason, the error bound describes the x that is returned. */
public enum Status {
  /** ‖x − f(A)b‖ ≤ tol·‖f(A)b‖. */
  CONVERGED("converged"),
  /** The cap on products with A was reached first. */
  MAX_MATVECS("max-matvecs"),
  /** Double precision cannot vouch for the tolerance on this problem. */
  ROUNDING_LIMITED("rounding-limited"),
  /** The listener cancelled the solve, or a signal stopped it after a checkpoint. */
  CANCELLED("cancelled");

  private final String label;

  Status(String label) {
    this.label = label;
  }

  /** {@return the name that the command line and result files use} */
  public String label() {
    return label;
  }
}
