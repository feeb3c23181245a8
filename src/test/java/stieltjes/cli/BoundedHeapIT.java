package stieltjes.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stieltjes.launch.Run;

/** The built program writes files that are larger than its heap. */
class BoundedHeapIT {
  private static final int HEAP_MEGABYTES = 48;

  @TempDir Path folder;

  private void assertOutgrowsTheHeap(String command, String output) throws IOException {
    Map<String, String> heap = Map.of("STIELTJES_JAVA_OPTS", "-Xmx" + HEAP_MEGABYTES + "m");
    Run.in(folder, heap, Run.STIELTJES, List.of(command.split(" ")), "-o", output).exits(0);
    assertTrue(Files.size(folder.resolve(output)) > HEAP_MEGABYTES << 20);
  }

  @Test
  void aProblemIsGeneratedRowByRow() throws IOException {
    assertOutgrowsTheHeap("generate laplacian-3d --size 90", "problem.h5");
  }

  @Test
  void manyRightHandSidesTakeTheMemoryOfOne() throws IOException {
    Run.in(folder, Run.STIELTJES, "generate", "chebyshev", "--size", "1e5", "--lambda-min", 200)
        .exits(0);
    assertOutgrowsTheHeap("solve problem.h5 --m-max 4 --rhs random --rhs-count 70", "x.npy");
  }
}
