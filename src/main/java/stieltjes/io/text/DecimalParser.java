package stieltjes.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;

/**
 * Reads a real number as C, Fortran or a spreadsheet prints it, whatever the locale. Java's own
 * grammar is both too wide (1f, 0x1p3) and too narrow (1D+03, 1.5-100, nan).
 */
final class DecimalParser {
  private static final char MINUS_SIGN = '\u2212';

  /** The number in Java's grammar, which may need an inserted exponent letter. */
  private final char[] plain = new char[TextCursor.LONGEST_WORD + 1];

  private double value;

  /** The number that {@link #parse} accepted last. */
  double value() {
    return value;
  }

  /** Whether the characters from {@code from} to {@code to - 1} are one number. */
  boolean parse(char[] text, int from, int to, char decimalMark) {
    int length = 0;
    int at = from;
    if (at < to && isSign(text[at])) {
      plain[length++] = text[at++] == '+' ? '+' : '-';
    }
    int unsigned = at;
    boolean marked = false;
    for (; at < to && (isDigit(text[at]) || (text[at] == decimalMark && !marked)); at++) {
      marked |= text[at] == decimalMark;
      plain[length++] = text[at] == decimalMark ? '.' : text[at];
    }
    if (at - unsigned == (marked ? 1 : 0)) {
      return parseName(new String(text, unsigned, to - unsigned), length > 0 && plain[0] == '-');
    }
    if (at < to) {
      length = appendExponent(text, at, to, length, marked);
    }
    if (length > 0) {
      value = JavaDoubleParser.parseDouble(plain, 0, length);
    }
    return length > 0;
  }

  /** Returns the new length of the plain form, or zero if what is left is no exponent. */
  private int appendExponent(char[] text, int from, int to, int lengthSoFar, boolean marked) {
    boolean letter = "eEdDqQ".indexOf(text[from]) >= 0;
    // Fortran drops the letter to make room for a third digit.
    if (!letter && !(marked && isSign(text[from]) && to - from == 4)) {
      return 0;
    }
    int length = lengthSoFar;
    int at = letter ? from + 1 : from;
    plain[length++] = 'e';
    if (at < to && isSign(text[at])) {
      plain[length++] = text[at++] == '+' ? '+' : '-';
    }
    int digits = at;
    while (at < to && isDigit(text[at])) {
      plain[length++] = text[at++];
    }
    return at == to && at > digits ? length : 0;
  }

  private boolean parseName(String word, boolean negative) {
    String name = word.toLowerCase(Locale.ROOT);
    boolean infinite = name.equals("inf") || name.equals("infinity");
    value = !infinite ? Double.NaN : negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return infinite || name.equals("nan");
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isSign(char c) {
    return c == '+' || c == '-' || c == MINUS_SIGN;
  }
}
