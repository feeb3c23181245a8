package stieltjes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import stieltjes.comm.Communicator;
import stieltjes.comm.MpjRanks;
import stieltjes.comm.SingleRank;

/** One run of the command line in this JVM, and what it printed. */
record Invocation(int code, String out, String err) {
  /** A String is split at spaces, a List is spread, and anything else is one word. */
  static Invocation run(Object... words) {
    return on(SingleRank.INSTANCE, () -> false, words);
  }

  static Invocation onRanks(int count, Object... words) {
    return interruptible(count, () -> false, words);
  }

  /** Only the last rank hears the signal. All must end alike, and only the first may print. */
  static Invocation interruptible(int count, BooleanSupplier signal, Object... words) {
    List<Invocation> all =
        MpjRanks.run(
            count, ranks -> on(ranks, ranks.rank() == count - 1 ? signal : () -> false, words));
    for (Invocation other : all.subList(1, count)) {
      assertEquals(new Invocation(all.get(0).code, "", ""), other);
    }
    return all.get(0);
  }

  private static Invocation on(Communicator ranks, BooleanSupplier signal, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = spread(List.of(words)).toArray(new String[0]);
    int code =
        CommandLine.run(
            args,
            ranks,
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            signal);
    return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static List<String> spread(List<?> words) {
    List<String> args = new ArrayList<>();
    for (Object word : words) {
      if (word instanceof List<?> list) {
        args.addAll(spread(list));
      } else {
        args.addAll(
            word instanceof String text ? List.of(text.split(" ")) : List.of(word.toString()));
      }
    }
    return args;
  }

  Invocation exits(int expected) {
    assertEquals(expected, code, out + err);
    return this;
  }

  Invocation says(String... phrases) {
    for (String phrase : phrases) {
      assertTrue((out + err).contains(phrase), () -> "no '" + phrase + "' in: " + out + err);
    }
    return this;
  }

  void refuses(String... phrases) {
    exits(2).says(phrases);
  }

  /** The scalars of standard output, which must be one JSON object, by paths such as /a/b. */
  Map<String, Object> json() {
    Map<String, Object> values = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      assertEquals(JsonToken.START_OBJECT, parser.nextToken());
      while (!parser.getParsingContext().inRoot()) {
        JsonToken token = parser.nextToken();
        if (token.isScalarValue()) {
          Object value =
              token.isNumeric()
                  ? (Object) parser.getDoubleValue()
                  : token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
          values.put(parser.getParsingContext().pathAsPointer().toString(), value);
        }
      }
      assertNull(parser.nextToken());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values;
  }

  double number(String path) {
    return (Double) json().get(path);
  }
}
