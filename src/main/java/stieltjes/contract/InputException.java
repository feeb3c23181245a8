package stieltjes.contract;

/** Bad usage or bad input. The message is for the user, and names the cause. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * A refusal.
   *
   * @param message the cause, and what would help
   */
  public InputException(String message) {
    super(message);
  }

  /**
   * A refusal that another fault led to.
   *
   * @param message the cause, and what would help
   * @param cause the fault underneath
   */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
