package stieltjes.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stieltjes.io.content.Bytes;
import stieltjes.io.content.Contents;
import stieltjes.io.content.Origin;
import stieltjes.io.text.DelimitedTable.Column;

/** Numbers in text or CSV. Without a name, the table is all its columns of numbers but an index. */
public final class DelimitedText implements Contents {
  /** A name such as re, real or x_real, whose neighbour may be im, imag or x_imag. */
  private static final Pattern REAL_PART = Pattern.compile("(?:(.*)[_. ])?(?:re|real)");

  private final Bytes bytes;
  private final long mostRows;
  private final TextLayout layout;
  private final List<Column> columns = new ArrayList<>();

  /**
   * Finds the separator, the header and the columns.
   *
   * @param mostRows the most that could be of use; a longer text is not read to its end
   */
  public DelimitedText(Bytes bytes, long mostRows) {
    this.bytes = bytes;
    this.mostRows = mostRows;
    layout = TextLayout.of(bytes.origin(), TextSample.of(bytes));
    for (int field = 0; field < layout.width(); field += columns.get(columns.size() - 1).parts()) {
      columns.add(columnAt(field));
    }
  }

  /** Whether a file's first bytes are text: a few stray control characters may be among them. */
  public static boolean recognises(byte[] head) {
    String text = Encoding.decode(head);
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return controls <= 2 + text.length() / 50;
  }

  @Override
  public String format() {
    return "text";
  }

  @Override
  public List<Item> items() {
    return columns.stream().filter(this::hasNumbers).map(this::item).toList();
  }

  /** Takes a column's name, exactly or else in any letter case, or else its number from 1. */
  @Override
  public Optional<Item> find(String name) {
    List<Predicate<Column>> tests =
        List.of(
            column -> column.name().equals(name),
            column -> column.parts() == 1 && layout.answersTo(column.field(), name),
            column -> column.parts() == 1 && Integer.toString(column.field() + 1).equals(name));
    List<Column> candidates = new ArrayList<>(columns);
    IntStream.range(0, layout.width()).mapToObj(this::realColumn).forEach(candidates::add);
    for (Predicate<Column> test : tests) {
      List<Column> matches = candidates.stream().distinct().filter(test).toList();
      if (matches.size() > 1) {
        throw bytes
            .origin()
            .refuse("several columns are named " + Origin.quote(name) + ": pick one by its number");
      }
      if (matches.size() == 1) {
        return Optional.of(item(matches.get(0)));
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Item> mainMatrix() {
    return mainVector();
  }

  @Override
  public Optional<Item> mainVector() {
    return Optional.of(new Item("", false, () -> table(chosen())));
  }

  @Override
  public Optional<Item> rhsOf(Item matrix) {
    return Optional.empty();
  }

  @Override
  public Optional<String> remark(Item item) {
    List<String> names = chosen().stream().map(Column::name).toList();
    boolean plain =
        columns.size() == 1 || (layout.headers().isEmpty() && layout.data().size() == 1);
    if (plain || !item.name().isEmpty()) {
      return Optional.empty();
    }
    String which = names.size() > 8 ? "its " + names.size() + " columns" : String.join(", ", names);
    return Optional.of(
        (names.size() == 1 ? "reading the column " : "reading the columns ")
            + (which + "; FILE:NAME picks one"));
  }

  private List<Column> chosen() {
    List<Column> beyondIndex = columns.stream().filter(c -> !layout.isIndex(c.field())).toList();
    List<Column> numeric = beyondIndex.stream().filter(this::hasNumbers).toList();
    // With no column of numbers, reading the others gives the refusal that names a cell.
    return !numeric.isEmpty() ? numeric : beyondIndex.isEmpty() ? columns : beyondIndex;
  }

  private boolean hasNumbers(Column column) {
    return layout.hasNumbers(column.field());
  }

  private Item item(Column column) {
    return new Item(column.name(), false, () -> table(List.of(column)));
  }

  private DelimitedTable table(List<Column> chosen) {
    return new DelimitedTable(bytes, layout, chosen, mostRows);
  }

  private Column columnAt(int field) {
    String name = layout.name(field);
    Matcher real = REAL_PART.matcher(TextLayout.folded(name));
    if (real.matches() && field + 1 < layout.width()) {
      String stem = real.group(1) == null ? "" : Pattern.quote(real.group(1)) + "[_. ]";
      if (TextLayout.folded(layout.name(field + 1)).matches(stem + "(im|imag|imaginary)")) {
        return new Column(real.group(1) == null ? "complex" : real.group(1), field, 2);
      }
    }
    return realColumn(field);
  }

  private Column realColumn(int field) {
    return new Column(layout.name(field), field, 1);
  }
}
