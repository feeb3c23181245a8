package stieltjes.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stieltjes.io.Convergence.Step;

class ConvergenceTest {
  @Property(tries = 30, seed = "2")
  void aLongRunIsThinnedEvenlyAndKeepsBothEnds(
      @ForAll @IntRange(min = 1, max = 100_000) int count) {
    Convergence convergence = new Convergence();
    for (int i = 0; i < count; i++) {
      convergence.add(new Step(0, i, 1, 0, Double.NaN));
    }
    double[] kept = convergence.series(Step::matvecs);
    assertTrue(kept.length <= 8192 && kept.length >= Math.min(count, 4096));
    assertEquals(count - 1, kept[kept.length - 1]);
    for (int i = 0; i < kept.length - 1; i++) {
      assertEquals(i * kept[1], kept[i]);
    }
  }

  @Test
  void eachLineOfTheLogIsInTheFileAtOnce(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("log.csv");
    try (ConvergenceLog log = new ConvergenceLog(path, true, true)) {
      log.add(new Step(0, 1, 0.5, 0.25, Double.NaN));
      log.add(new Step(1, 2, 1e-9, 0.5, 0.125));
      assertEquals(
          List.of(
              "matvecs,error_bound,seconds,true_error,column",
              "1,0.5,0.25,,0",
              "2,1.0E-9,0.5,0.125,1"),
          Files.readAllLines(path));
    }
    assertTrue(ConvergenceLog.mayReplace(path));
    assertFalse(ConvergenceLog.mayReplace(Files.writeString(path, "my,own,data\n")));
  }
}
