package stieltjes.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import stieltjes.io.content.Bytes;
import stieltjes.io.content.EntrySink;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Table;

/**
 * Some columns of a delimited text. A first pass checks every cell of them, and counts the rows.
 */
final class DelimitedTable implements Table {
  private static final int UNUSED = -1;
  private static final Set<String> SUMMARY_LABELS = Set.of("total", "totals", "sum", "grand total");

  /** A column that takes one field, or two for its real and imaginary parts. */
  record Column(String name, int field, int parts) {}

  private final Bytes bytes;
  private final TextLayout layout;
  private final long mostRows;

  /** For each field, twice its column in the table, plus one if it is an imaginary part. */
  private final int[] target;

  private final int fieldsUsed;

  /** Whether records are too long for the sample, and so are taken whole. */
  private final boolean wide;

  private final Shape shape;
  private final boolean complex;

  DelimitedTable(Bytes bytes, TextLayout layout, List<Column> columns, long mostRows) {
    this.bytes = bytes;
    this.layout = layout;
    this.mostRows = mostRows;
    target = new int[layout.width()];
    Arrays.fill(target, UNUSED);
    for (int c = 0; c < columns.size(); c++) {
      for (int part = 0; part < columns.get(c).parts(); part++) {
        target[columns.get(c).field() + part] = 2 * c + part;
      }
    }
    fieldsUsed = columns.stream().mapToInt(Column::parts).sum();
    wide = layout.width() == TextSample.MOST_FIELDS && columns.size() > 1;
    Pass pass = new Pass((row, column, re, im) -> {});
    pass.run();
    shape = new Shape(pass.rows, wide ? pass.expected : columns.size());
    complex = pass.sawComplex || fieldsUsed > columns.size();
  }

  @Override
  public Origin origin() {
    long firstLine = layout.data().get(0).line();
    return firstLine == 1 ? bytes.origin() : bytes.origin().in("from line " + firstLine);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public boolean complex() {
    return complex;
  }

  @Override
  public long promisedEntries() {
    return 0;
  }

  @Override
  public void scan(EntrySink sink) {
    new Pass(sink).run();
  }

  /** One reading of the text. */
  private final class Pass {
    private final EntrySink sink;
    private final CellParser cell = new CellParser();
    private final DecimalMarks marks = new DecimalMarks(layout.separator());
    private long rows;
    private long expected = fieldsUsed;
    private boolean sawComplex;

    Pass(EntrySink sink) {
      this.sink = sink;
    }

    void run() {
      long firstLine = layout.data().get(0).line();
      try (FieldReader reader = new FieldReader(bytes, layout.separator())) {
        while (reader.nextRecord()) {
          if (reader.text.line() >= firstLine && !reader.isComment()) {
            read(reader);
          }
        }
      }
      marks.requireClear();
    }

    private void read(FieldReader reader) {
      TextCursor text = reader.text;
      long found = 0;
      boolean blank = true;
      for (long field = 0; reader.nextField(); field++) {
        if (text.wordLength == 0) {
          continue;
        }
        blank = false;
        if (wide && field > found) {
          throw text.refuse("a value is missing in field " + (found + 1));
        }
        if (!wide && field >= target.length) {
          throw text.refuse(
              text.quotedWord()
                  + " is in field "
                  + (field + 1)
                  + ", but a row has "
                  + target.length);
        }
        long place = wide ? 2 * field : target[(int) field];
        if (place != UNUSED) {
          give(text, place);
          found++;
        } else if (isSummaryLabel(text)) {
          throw text.refuse(
              "the row " + text.quotedWord() + " is a total, not an entry: delete it");
        }
      }
      if (!blank) {
        endRow(text, found);
      }
    }

    private void give(TextCursor text, long place) {
      if (!cell.parse(text.word, text.wordLength)) {
        throw text.refuse(text.quotedWord() + " is not a number" + DecimalMarks.hint(text.word()));
      }
      if (!Double.isFinite(cell.re) || !Double.isFinite(cell.im)) {
        throw text.refuse(text.quotedWord() + " is not finite (NaN or infinity)");
      }
      if (Math.max(rows, place / 2) >= mostRows) {
        throw text.refuse(
            "too large for the matrix or the memory: the limit is " + mostRows + " rows");
      }
      marks.note(text, cell.mark);
      text.progress();
      sawComplex |= cell.complex;
      if (cell.re != 0 || cell.im != 0) {
        boolean imaginary = place % 2 == 1;
        sink.accept(rows, place / 2, imaginary ? -cell.im : cell.re, imaginary ? cell.re : cell.im);
      }
    }

    private void endRow(TextCursor text, long found) {
      expected = wide && rows == 0 ? found : expected;
      if (found != expected) {
        throw text.refuse("a value is missing: the row has " + found + " of " + expected);
      }
      rows++;
    }

    private static boolean isSummaryLabel(TextCursor text) {
      return "tTsSgG".indexOf(text.word[0]) >= 0
          && SUMMARY_LABELS.contains(TextLayout.folded(text.word().replace(":", "")));
    }
  }
}
