package stieltjes.io.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stieltjes.io.content.Origin;
import stieltjes.io.text.TextSample.Row;

/**
 * Where the table lies in a text, as judged from its first records.
 *
 * @param headers the records above the data that are as wide as they are: names, units, groups
 * @param data the first records of the data
 * @param width the fields of a record
 */
record TextLayout(char separator, List<Row> headers, List<Row> data, int width) {
  /** What heads a column that numbers the rows. pandas and R leave it blank. */
  private static final Set<String> INDEX_NAMES =
      Set.of("", "#", "i", "id", "idx", "index", "k", "n", "no", "node", "nr", "row", "vertex");

  /** What no one names a column: a mark for a missing value, an error, or a mistyped number. */
  private static final Pattern FAILED_NUMBER =
      Pattern.compile("n/?a|null|none|#\\S*[!?]|#n/a|\\P{L}*\\p{Nd}\\P{L}*|[-+]?\\d*[.,]\\d\\S*");

  static TextLayout of(Origin origin, TextSample sample) {
    List<Row> rows = sample.rows();
    List<Row> numeric = sample.data().toList();
    if (numeric.isEmpty()) {
      String start = rows.isEmpty() ? "" : rows.get(rows.size() > 1 ? 1 : 0).cell(0);
      throw origin.refuse(
          rows.isEmpty()
              ? "the file is empty"
              : "it holds no numbers: " + Origin.quote(start) + " is not a number");
    }
    int width =
        numeric.stream().mapToInt(row -> row.cells().size()).sorted().toArray()[numeric.size() / 2];
    int[] usual =
        IntStream.range(0, width)
            .filter(c -> 2 * numeric.stream().filter(r -> r.isNumber(c)).count() >= numeric.size())
            .toArray();
    int first = firstOfData(rows, usual);
    List<Row> headers =
        rows.subList(0, first).stream()
            .filter(row -> row.cells().size() >= width && !row.cell(0).startsWith("sep="))
            .toList();
    // A header may name a last column that is mostly empty.
    boolean named = !headers.isEmpty() && sample.separator() != FieldReader.BLANKS;
    return new TextLayout(
        sample.separator(),
        named ? headers : headers.stream().filter(row -> row.cells().size() == width).toList(),
        rows.subList(first, rows.size()),
        named ? headers.get(headers.size() - 1).cells().size() : width);
  }

  /**
   * The first record with numbers in all the usual columns. Records with some just above it are
   * data too: their other cells are then refused, and not lost as part of a title.
   */
  private static int firstOfData(List<Row> rows, int[] usual) {
    int first =
        IntStream.range(0, rows.size())
            .filter(r -> rows.get(r).hasNumber())
            .filter(r -> IntStream.of(usual).allMatch(rows.get(r)::isNumber))
            .findFirst()
            .orElse(rows.size() - 1);
    while (first > 0 && isData(rows.get(first - 1), usual)) {
      first--;
    }
    return first;
  }

  private static boolean isData(Row row, int[] usual) {
    return row.hasNumber()
        ? !isNumberedHeader(row)
        : IntStream.of(usual).anyMatch(c -> FAILED_NUMBER.matcher(folded(row.cell(c))).matches());
  }

  /** pandas heads columns that have no names with ",0,1,2". */
  private static boolean isNumberedHeader(Row row) {
    return IntStream.range(0, row.cells().size())
        .allMatch(c -> row.cell(c).equals(c == 0 ? "" : Integer.toString(c - 1)));
  }

  /** A column's name; its number, from 1, if it has none. */
  String name(int column) {
    String heading = heading(column);
    return heading.isEmpty() ? Integer.toString(column + 1) : heading;
  }

  /** Whether any header has this name above a column, in whatever letter case. */
  boolean answersTo(int column, String name) {
    return headers.stream().anyMatch(row -> folded(row.cell(column)).equals(folded(name)));
  }

  boolean hasNumbers(int column) {
    return data.stream().anyMatch(row -> row.isNumber(column));
  }

  /** Whether a column only numbers the rows: it has such a name, and whole numbers that ascend. */
  boolean isIndex(int column) {
    if (width == 1 || headers.isEmpty() || !INDEX_NAMES.contains(folded(heading(column)))) {
      return false;
    }
    CellParser parser = new CellParser();
    double previous = -1;
    for (Row row : data) {
      if (parser.parse(row.cell(column))) {
        if (parser.re <= previous || parser.re % 1 != 0) {
          return false;
        }
        previous = parser.re;
      }
    }
    return true;
  }

  /** From the lowest header that does not give a unit, in brackets or as a dash. */
  private String heading(int column) {
    String heading = "";
    for (Row row : headers) {
      String cell = row.cell(column);
      heading = cell.isEmpty() || "[(-".indexOf(cell.charAt(0)) >= 0 ? heading : cell;
    }
    return heading;
  }

  static String folded(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
