package stieltjes.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A solve of many minutes, for the tests that stop one in mid-run. */
public record SlowProblem(Path file) {
  /** Writes a matrix of condition 10⁸, with the built program. */
  public static SlowProblem in(Path folder) {
    Path file = folder.resolve("slow.h5");
    List<Object> spectrum = List.of("--size", 400_000, "--lambda-min", 1e-6, "--lambda-max", 100);
    Run.in(folder, Run.STIELTJES, "generate", "chebyshev", spectrum, "-o", file).exits(0);
    return new SlowProblem(file);
  }

  public List<Object> solve() {
    return List.of(
        "solve", file, "-o", "x.h5", "--method", "restarted", "--m-max", 8, "--tol", 1e-5);
  }

  /** Whether a convergence log has a row below its header. */
  public static boolean hasSteps(Path log) {
    return Files.exists(log) && Run.read(log).lines().count() > 1;
  }
}
