package stieltjes.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.function.StieltjesFunction;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.Origin;

/**
 * Reads constant + Σ weight/(z + shift) from a text file, whose lines are any of
 *
 * <pre>
 *   0.25 1.5                           a shift and a weight
 *   weight, shift                      a header that sets their order
 *   constant 2                         or norm = 2, or alpha[0] = 2
 *   alpha[1] = 1.5, beta[1] = 0.25     a labelled term, as Remez programs print it
 *   Approximation to f(x) = x^(1/4)    the title of one among several functions
 * </pre>
 */
public final class RationalReader {
  private static final int MOST_TERMS = 10_000;
  private static final int MOST_FIELDS = 64;
  private static final Set<String> SHIFT = Set.of("shift", "shifts", "pole", "poles", "beta");
  private static final Set<String> WEIGHT =
      Set.of("weight", "weights", "residue", "residues", "res", "alpha");
  private static final Set<String> CONSTANT = Set.of("constant", "norm", "alpha[0]");

  private final TextCursor cursor;
  private final DecimalParser parser = new DecimalParser();
  private final List<Section> sections = new ArrayList<>(List.of(new Section()));
  private boolean shiftFirst = true;
  private int terms;

  private static final class Section {
    private final List<Double> shifts = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private @Nullable Double constant;
  }

  private RationalReader(TextCursor cursor) {
    this.cursor = cursor;
  }

  /**
   * Reads the file on this rank alone.
   *
   * @param number which of several functions to take, from 1; null if there is just one
   */
  public static StieltjesFunction read(Path file, @Nullable String number) {
    try (FileBytes bytes = FileBytes.open(file);
        TextCursor cursor = new TextCursor(bytes)) {
      RationalReader reader = new RationalReader(cursor);
      for (; cursor.peek() != TextCursor.END; cursor.skipLine()) {
        reader.take(reader.fields());
      }
      return function(reader.pick(number, bytes.origin()), bytes.origin());
    }
  }

  /** The current line's words, up to a comment. */
  private List<String> fields() {
    List<String> fields = new ArrayList<>();
    while (fields.size() < MOST_FIELDS && cursor.nextWord() && "#%!".indexOf(cursor.word[0]) < 0) {
      for (String field : cursor.word().toLowerCase(Locale.ROOT).split("[,;=\"]", -1)) {
        if (!field.isEmpty()) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  private void take(List<String> fields) {
    if (fields.isEmpty()) {
      return;
    }
    if (++terms > MOST_TERMS) {
      throw cursor.refuse("a rational function may have at most " + MOST_TERMS + " terms");
    }
    Section section = sections.get(sections.size() - 1);
    String first = fields.get(0);
    if (first.equals("approximation")) {
      if (!section.shifts.isEmpty()) {
        sections.add(new Section());
      }
    } else if (fields.size() == 2 && CONSTANT.contains(first)) {
      if (section.constant != null) {
        throw cursor.refuse("the constant is given twice");
      }
      section.constant = number(fields.get(1));
    } else if (fields.size() == 2 && labelsBoth(first, fields.get(1))) {
      shiftFirst = SHIFT.contains(label(first));
    } else if (fields.size() == 2) {
      add(section, shiftFirst, first, fields.get(1));
    } else if (fields.size() == 4 && labelsBoth(first, fields.get(2))) {
      add(section, SHIFT.contains(label(first)), fields.get(1), fields.get(3));
    } else {
      throw cursor.refuse("expected a shift and a weight, or 'constant' and a number");
    }
  }

  private void add(Section section, boolean startsWithShift, String first, String second) {
    (startsWithShift ? section.shifts : section.weights).add(number(first));
    (startsWithShift ? section.weights : section.shifts).add(number(second));
  }

  private static boolean labelsBoth(String one, String other) {
    return (SHIFT.contains(label(one)) && WEIGHT.contains(label(other)))
        || (WEIGHT.contains(label(one)) && SHIFT.contains(label(other)));
  }

  /** The word without its index. */
  private static String label(String field) {
    int bracket = field.indexOf('[');
    return bracket < 0 ? field : field.substring(0, bracket);
  }

  private double number(String field) {
    if (!parser.parse(field.toCharArray(), 0, field.length(), '.')
        || !Double.isFinite(parser.value())) {
      throw cursor.refuse(Origin.quote(field) + " is not a finite number");
    }
    return parser.value();
  }

  private Section pick(@Nullable String number, Origin origin) {
    if (number == null && sections.size() == 1) {
      return sections.get(0);
    }
    for (int i = 0; i < sections.size(); i++) {
      if (String.valueOf(i + 1).equals(number)) {
        return sections.get(i);
      }
    }
    throw origin.refuse(
        sections.size() == 1
            ? "it holds one function, so give its name alone"
            : "it holds " + sections.size() + " functions: pick one by adding :1, :2 and so on");
  }

  private static StieltjesFunction function(Section section, Origin origin) {
    try {
      return StieltjesFunction.ofPoles(
          section.constant == null ? 0 : section.constant,
          section.shifts.stream().mapToDouble(Double::doubleValue).toArray(),
          section.weights.stream().mapToDouble(Double::doubleValue).toArray());
    } catch (InputException e) {
      throw origin.refuse(String.valueOf(e.getMessage()));
    }
  }
}
