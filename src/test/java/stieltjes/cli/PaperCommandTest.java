package stieltjes.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperCommandTest {
  @TempDir Path folder;

  @Test
  void itWritesEveryFigureThatTheManualShows() throws IOException {
    Path output = folder.resolve("new");
    assertEquals(
        552, Invocation.run("paper", output, "--json").exits(0).number("/table_2/0/required"));
    try (Stream<Path> shown = Files.list(Path.of("docs/paper"))) {
      for (Path figure : shown.toList()) {
        assertTrue(Files.size(output.resolve(figure.getFileName())) > 0);
      }
    }
    List<String> ratios = Files.readAllLines(output.resolve("strakos-relative.csv"));
    for (String row : ratios.subList(1, ratios.size())) {
      assertEquals(2, Double.parseDouble(row.split(",", -1)[1]), 0.1, "two-pass in " + row);
    }
  }

  @Test
  void aFileInPlaceOfTheFolderIsRefused() throws IOException {
    Invocation.onRanks(2, "paper", Files.createFile(folder.resolve("file")))
        .refuses("cannot make the folder");
  }
}
