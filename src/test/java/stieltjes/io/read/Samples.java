package stieltjes.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.function.Executable;
import stieltjes.contract.InputException;

/** The files of tools/make-reader-fixtures with the numbers in them, and files made on the spot. */
public final class Samples {
  public static final Path FOLDER = Path.of("src/test/resources/formats");

  public static final Dense REAL = Dense.of(6, 6, false, Samples::re, Samples::im);
  public static final Dense COMPLEX = Dense.of(6, 6, true, Samples::re, Samples::im);
  public static final Dense HERMITIAN =
      Dense.of(6, 6, true, (i, j) -> re(i, j) + re(j, i), (i, j) -> im(i, j) - im(j, i));
  public static final Dense B = Dense.real(1, 1, 2, 3, 4, 5, 6);
  public static final Dense VECTORS = Dense.of(6, 3, false, (i, c) -> i + 1 + 10 * c, (i, c) -> 0);
  public static final Dense COMPLEX_VECTORS =
      Dense.of(6, 3, true, VECTORS::re, (i, c) -> -2 * VECTORS.re(i, c));

  private Samples() {}

  private static double re(int i, int j) {
    return (i + 2 * j) % 4 < 2 ? i + 1 + (j + 1) / 8.0 : 0;
  }

  private static double im(int i, int j) {
    return (i + 2 * j) % 4 < 2 ? i - 2 * j : 0;
  }

  /** A fixture's FILE[:NAME]. */
  public static String fixture(String location) {
    return FOLDER + "/" + location;
  }

  public static byte[] bytesOf(String fixture) {
    try {
      return Files.readAllBytes(FOLDER.resolve(fixture));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path file(String text) {
    return file(text.getBytes(UTF_8));
  }

  /** A temporary file, whose name says nothing of its format. */
  public static Path file(byte[] content) {
    try {
      Path file = Files.createTempFile("sample", "");
      file.toFile().deleteOnExit();
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(byte[] content) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return zipped.toByteArray();
  }

  public static void assertRefused(Executable reading, String... phrases) {
    String message = assertThrows(InputException.class, reading).getMessage();
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), () -> "'" + phrase + "' is not in: " + message);
    }
  }
}
