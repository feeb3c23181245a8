package stieltjes.io.read;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.io.content.Origin;

/**
 * A file, and what to take from it.
 *
 * @param name a dataset, group, variable, member or column; null for what the file offers by itself
 */
public record Location(Path file, @Nullable String name) {
  /**
   * Splits FILE[:NAME]. Both parts may hold colons: the file is the longest start of the text that
   * names one. If none does, it is the whole text, which reading then refuses.
   */
  public static Location parse(String text) {
    try {
      for (int end = text.length(); end > 0; end = text.lastIndexOf(':', end - 1)) {
        if (isFile(text.substring(0, end))) {
          String name = end + 1 < text.length() ? text.substring(end + 1) : null;
          return new Location(Path.of(text.substring(0, end)), name);
        }
      }
      if (text.isEmpty()) {
        throw new InputException("a file name is empty");
      }
      return new Location(Path.of(text), null);
    } catch (InvalidPathException e) {
      throw new InputException(Origin.quote(text) + " is no file name here: " + e.getReason(), e);
    }
  }

  private static boolean isFile(String text) {
    try {
      return Files.exists(Path.of(text));
    } catch (InvalidPathException e) {
      // A name may have characters that a path may not.
      return false;
    }
  }

  @Override
  public String toString() {
    return name == null ? file.toString() : file + ":" + name;
  }
}
