package stieltjes.io.text;

/** Reads a cell: a real number with a decimal point or comma, or a complex one such as (1+2j). */
final class CellParser {
  private final DecimalParser decimal = new DecimalParser();

  /** Of the cell that was accepted last. */
  double re;

  double im;
  boolean complex;

  /** The decimal mark in that cell, or zero. */
  char mark;

  boolean parse(String cell) {
    return parse(cell.toCharArray(), cell.length());
  }

  boolean parse(char[] cell, int length) {
    mark = 0;
    for (int i = 0; i < length; i++) {
      boolean comma = cell[i] == ',' && i + 1 < length && DecimalParser.isDigit(cell[i + 1]);
      mark = comma || cell[i] == '.' ? cell[i] : mark;
    }
    complex = !part(cell, 0, length);
    re = decimal.value();
    im = 0;
    if (!complex) {
      return true;
    }
    boolean brackets = length > 2 && cell[0] == '(' && cell[length - 1] == ')';
    return parseComplex(cell, brackets ? 1 : 0, brackets ? length - 1 : length);
  }

  private boolean parseComplex(char[] cell, int from, int to) {
    if (to == from || (cell[to - 1] != 'i' && cell[to - 1] != 'j')) {
      return false;
    }
    int sign = to - 1;
    while (sign > from
        && !(DecimalParser.isSign(cell[sign]) && "eEdD".indexOf(cell[sign - 1]) < 0)) {
      sign--;
    }
    if (sign > from && !part(cell, from, sign)) {
      return false;
    }
    re = sign > from ? decimal.value() : 0;
    boolean valid = part(cell, sign, to - 1);
    im = decimal.value();
    return valid;
  }

  private boolean part(char[] cell, int from, int to) {
    return decimal.parse(cell, from, to, mark == ',' ? ',' : '.');
  }

  /** Whether a cell's comma could as well set off thousands, as in 12,345. */
  static boolean looksGrouped(char[] cell, int length) {
    int first = DecimalParser.isSign(cell[0]) ? 1 : 0;
    int comma = length - 4;
    return comma > first && comma <= first + 3 && cell[comma] == ',' && cell[first] != '0';
  }
}
