package stieltjes.io.content;

import java.io.EOFException;
import stieltjes.contract.InputException;

/** A place in a file, as a refusal names it: the file, then the member, dataset or line. */
public record Origin(String label) {
  private static final int LONGEST_QUOTE = 60;

  /** A place within this one. */
  public Origin in(String part) {
    return new Origin(label + ", " + part);
  }

  public InputException refuse(String cause) {
    return new InputException(label + ": " + cause);
  }

  /** The refusal for a fault of the file system, or of a library that decodes the file. */
  public InputException unreadable(Throwable fault) {
    if (fault instanceof InputException refusal) {
      return refusal;
    }
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String cause = root instanceof EOFException ? "the file is truncated" : "damaged or unreadable";
    String detail = root.getMessage() == null ? "" : " (" + root.getMessage() + ")";
    return new InputException(label + ": " + cause + detail, fault);
  }

  /** Text from a file, made short and safe to print. */
  public static String quote(CharSequence text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
      quoted.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
    }
    return quoted.append(text.length() > LONGEST_QUOTE ? "...'" : "'").toString();
  }
}
