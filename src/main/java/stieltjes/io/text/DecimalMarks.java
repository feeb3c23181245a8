package stieltjes.io.text;

import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;

/** Watches the decimal marks of a table, so that a thousands separator never passes for one. */
final class DecimalMarks {
  private static final String FIX = "save the numbers without thousands separators";

  private final char separator;
  private char mark;
  private String firstMarked = "";
  private boolean sawUnmarked;

  /** The refusal to raise, while every comma so far could set off thousands. */
  private @Nullable InputException doubt;

  DecimalMarks(char separator) {
    this.separator = separator;
  }

  /** Notes the cursor's word, a number with this decimal mark, or with none if that is zero. */
  void note(TextCursor text, char found) {
    if (found == 0) {
      sawUnmarked = true;
      return;
    }
    // Spreadsheets write semicolons just where the comma is the decimal mark.
    boolean doubtful = separator != ';' && CellParser.looksGrouped(text.word, text.wordLength);
    if (mark == 0) {
      mark = found;
      firstMarked = text.quotedWord() + " on line " + text.line();
      String either =
          " may have a decimal comma or a thousands separator: use decimal points, and ";
      doubt = doubtful ? text.refuse(text.quotedWord() + either + FIX) : null;
    } else if (found != mark) {
      throw text.refuse(
          text.quotedWord() + " and " + firstMarked + " have different decimal marks: " + FIX);
    } else if (!doubtful) {
      doubt = null;
    }
  }

  /** Refuses 1,234 among numbers such as 567. Among 1,500 and 2,250 it has three fixed decimals. */
  void requireClear() {
    if (doubt != null && sawUnmarked) {
      throw doubt;
    }
  }

  /** What may help with a cell that is no number. */
  static String hint(String cell) {
    return cell.matches("[-+]?\\d{1,3}([.,'\\h]\\d{3})+([.,]\\d+)?") ? ": " + FIX : "";
  }
}
