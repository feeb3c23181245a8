package stieltjes.comm;

/** The message library failed. Most often that is the echo of a fault on another rank. */
public final class TransportException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TransportException(String message, Throwable cause) {
    super(message, cause);
  }
}
