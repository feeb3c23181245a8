package stieltjes.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static stieltjes.io.read.Samples.assertRefused;
import static stieltjes.io.read.Samples.file;
import static stieltjes.io.read.Samples.gzip;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stieltjes.comm.MpjRanks;
import stieltjes.io.read.Dense;
import stieltjes.io.read.ReadOptions;

class MatrixMarketTest {
  private static final String BANNER = "%%MatrixMarket matrix ";

  @Property(tries = 300, seed = "5")
  void anyKindOfFileReadsBackHoweverItWasSaved(
      @ForAll Random random, @ForAll boolean complex, @ForAll boolean array) {
    String symmetry = pick(random, "general", "symmetric", "skew-symmetric", "hermitian");
    int n = 1 + random.nextInt(7);
    Dense stored = Dense.random(random, n, n, complex);
    Dense expected = new Dense(n, n, complex);
    boolean general = symmetry.equals("general");
    boolean skew = symmetry.startsWith("skew");
    List<String> lines = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      for (int i = general ? 0 : skew ? j + 1 : j; i < n; i++) {
        double re = stored.re(i, j);
        double im = stored.im(i, j);
        if (array || !stored.isZero(i, j)) {
          lines.add((array ? "" : (i + 1) + " " + (j + 1) + " ") + re + (complex ? " " + im : ""));
        }
        expected.add(i, j, re, im);
        if (!general && i != j) {
          expected.add(j, i, skew ? -re : re, symmetry.equals("symmetric") ? im : -im);
        }
      }
    }
    Collections.shuffle(array ? List.of() : lines, random);
    String kind = (array ? "array " : "coordinate ") + (complex ? "complex " : "real ") + symmetry;
    String sizes = n + " " + n + (array ? "" : " " + lines.size());
    Path file = saved(BANNER + kind + "\n% é\n" + sizes + "\n" + String.join("\n", lines), random);
    MpjRanks.check(
        3, ranks -> assertEquals(expected, Dense.matrix(file, ReadOptions.PLAIN, ranks)));
  }

  private static Path saved(String clean, Random random) {
    String text =
        (pick(random, "", "\ufeff") + clean + pick(random, "", "\n", "\n\n% end\n"))
            .replace("E", pick(random, "E", "e", "D", "d"))
            .replace(" ", pick(random, " ", "\t", "  ", "\u00a0"))
            .replace("\n", pick(random, "\n", "\r\n", "\r", " \n\n  "));
    text = random.nextBoolean() ? text.toUpperCase(Locale.ROOT) : text;
    byte[] bytes =
        text.getBytes(Charset.forName(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")));
    return file(random.nextBoolean() ? gzip(bytes) : bytes);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void duplicatesAddUpAndTheDiagonalIsNotDoubled() {
    Path file = file(BANNER + "coordinate integer symmetric\n2 2 4\n1 1 3\n1 2 1\n1 1 4\n1 2 1\n");
    assertEquals(Dense.real(2, 7, 2, 2, 0), Dense.matrix(file));
  }

  @Test
  void aPatternHasOnes() {
    Path file = file(BANNER + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n");
    assertEquals(Dense.real(2, 0, 1, 1, 1), Dense.matrix(file));
  }

  @Test
  void vectorsMayBeSparseOrARow() {
    Dense expected = Dense.real(1, 5, 0, 7);
    String sparse = "%%MatrixMarket vector coordinate real general\n3 3\n3 3\n1 5\n3 4\n";
    assertEquals(expected, Dense.vectors(file(sparse)));
    assertEquals(expected, Dense.vectors(file(BANNER + "array real general\n1 3\n5\n0\n7\n")));
  }

  @ParameterizedTest
  @CsvSource({"1.5D+02,150", "1.5-100,1.5e-100", "+.5,0.5", "12.,12", "−2,-2", "1q1,10"})
  void numbersReadAsFortranAndWordProcessorsWriteThem(String number, double value) {
    assertEquals(
        Dense.real(1, value), Dense.matrix(file(BANNER + "array real general\n1 1\n" + number)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          real general/2 2 2/1 1 1/            | line 4: the file is truncated: it ends after 1 of its 2 entries
          real general/2 2 1/1 1 1/2 2 1/      | line 4: there are more entries than the 1
          real general/2 2 1/1 1               | line 3: the file is truncated
          real general/2 2 99999999999/1 1 1/  | promises 99999999999 entries
          real general/2 2 1/0 1 1/            | line 3: the row index '0' is out of range
          real general/2 2 1/1 3 1/            | line 3: the column index '3' is out of range
          real general/2 2 1/1 18446744073709551617 1/ | out of range
          real general/2 2 1/1.5 1 1/          | '1.5' is not a whole number
          real general/2 2 1/1 1 1f/           | line 3: the value '1f' is not a number
          real general/2 2 1/1 1 0x10/         | '0x10' is not a number
          real general/2 2 1/1 1 1,5/          | needs a decimal point
          real general/2 2 1/1 1 nan/          | line 3: the value 'nan' is not finite
          real general/2 2 1/1 1 1e999/        | not finite
          real general/2 2 1/1 1 1 0/          | '0' is one item too many
          complex general/2 2 1/1 1 1/         | the imaginary part is missing
          real symmetric/2 2 2/2 1 1/1 2 1/    | line 4: both triangles are stored
          real skew-symmetric/2 2 1/1 1 1/     | only zeros on its diagonal
          real symmetric/2 3 1/1 1 1/          | must be square
          real general/2 3 1/1 1 1/            | not square: it is 2 x 3
          real general/0 0 0/                  | the matrix is empty
          real general/-2 -2 0/                | '-2' is out of range
          real symetric/1 1 0/                 | line 1: the banner has 'symetric' where it needs one of: general, symmetric
          real general/                        | ends before the line with the sizes
          """)
  void aFaultIsRefusedWithItsLineAndItsCause(String lines, String refusal) {
    Path file = file(BANNER + "coordinate " + lines.replace('/', '\n'));
    assertRefused(() -> Dense.matrix(file), file.toString(), refusal);
  }

  @Test
  void aCompressedStreamOfFillerIsNotReadToItsEnd() {
    String start = BANNER + "coordinate real general\n1 1 1\n";
    for (String filler : List.of("\n", "%", "1")) {
      Path file = file(gzip((start + filler.repeat(17 << 20)).getBytes(UTF_8)));
      assertRefused(() -> Dense.matrix(file), "characters");
    }
  }

  @Test
  void aFileWithAMisspeltBannerIsNotTakenForATable() {
    Path file = file("%%MatrixMarkt matrix coordinate real general\n2 2 2\n1 1 1\n2 2 1\n");
    assertRefused(() -> Dense.matrix(file), "line 1", "%%MatrixMarket");
  }

  @Test
  void aDamagedGzipChecksumIsNoticed() {
    byte[] zipped = gzip((BANNER + "array real general\n1 1\n4\n").getBytes(UTF_8));
    zipped[zipped.length - 6] ^= 1;
    assertRefused(() -> Dense.matrix(file(zipped)), "damaged");
  }
}
