package stieltjes.function;

import java.util.List;
import stieltjes.contract.InputException;

/**
 * A function as the user asks for it: f(A)b = part(B)·premultiplier·b, with B = A² if squared and A
 * if not. Multiplying first makes a method's error bound one on the final result.
 */
public record MatrixFunction(
    String name, StieltjesFunction part, Premultiplier premultiplier, boolean squared) {

  /** Every name, as the help shows it. */
  public static final List<String> NAMES =
      List.of(
          "invsqrt", "power:P", "sqrt", "log1p-over-z", "log1p", "log", "sign", "rational:FILE");

  /** What precedes the file's name. Such a function is read elsewhere, and given to {@link #of}. */
  public static final String RATIONAL_PREFIX = "rational:";

  private static final String POWER_PREFIX = "power:";

  /** The factor that turns the Stieltjes part into f. */
  public enum Premultiplier {
    NONE,
    A,
    A_MINUS_I;

    public double value(double z) {
      return switch (this) {
        case NONE -> 1;
        case A -> z;
        case A_MINUS_I -> z - 1;
      };
    }
  }

  /** A function that is its own Stieltjes part. */
  public static MatrixFunction of(String name, StieltjesFunction f) {
    return new MatrixFunction(name, f, Premultiplier.NONE, false);
  }

  /** z^P for −1 &lt; P &lt; 1. */
  public static MatrixFunction power(double exponent) {
    return power(POWER_PREFIX + exponent, exponent);
  }

  private static MatrixFunction power(String name, double exponent) {
    if (!(Math.abs(exponent) < 1)) {
      throw new InputException(name + " is out of range: the exponent must lie between -1 and 1");
    }
    Premultiplier factor = exponent > 0 ? Premultiplier.A : Premultiplier.NONE;
    return new MatrixFunction(name, new InversePower(exponent), factor, false);
  }

  /**
   * Any of {@link #NAMES} but the rational one. P is a decimal number or a fraction, as in -1/4.
   */
  public static MatrixFunction parse(String text) {
    if (text.startsWith(POWER_PREFIX)) {
      return power(text, exponent(text.substring(POWER_PREFIX.length())));
    }
    return switch (text) {
      case "invsqrt" -> power(text, -0.5);
      case "sqrt" -> power(text, 0.5);
      case "log1p-over-z" -> of(text, new LogQuotient(1));
      case "log1p" -> new MatrixFunction(text, new LogQuotient(1), Premultiplier.A, false);
      case "log" -> new MatrixFunction(text, new LogQuotient(0), Premultiplier.A_MINUS_I, false);
      case "sign" -> new MatrixFunction(text, new InversePower(-0.5), Premultiplier.A, true);
      default ->
          throw new InputException(
              "unknown function '" + text + "': choose from " + String.join(", ", NAMES));
    };
  }

  /** f(z) itself. */
  public double value(double z) {
    return premultiplier.value(z) * part.value(squared ? z * z : z);
  }

  private static double exponent(String text) {
    int slash = text.indexOf('/');
    try {
      return slash < 0
          ? Double.parseDouble(text)
          : Double.parseDouble(text.substring(0, slash))
              / Double.parseDouble(text.substring(slash + 1));
    } catch (NumberFormatException e) {
      throw new InputException(
          "the exponent '" + text + "' is not a number: write power:-0.25 or power:-1/4", e);
    }
  }
}
