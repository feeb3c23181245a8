package stieltjes.bench;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import stieltjes.bench.KernelBenchmark.Work;

/** Prints each kernel's bytes a second beside those of a plain stream, as a Markdown table. */
public final class KernelTable {
  private KernelTable() {}

  public static void main(String[] args) throws RunnerException {
    var options = new OptionsBuilder().verbosity(VerboseMode.SILENT).shouldFailOnError(true);
    Map<Work, Double> millis = new EnumMap<>(Work.class);
    for (RunResult result : new Runner(options.build()).run()) {
      millis.put(
          Work.valueOf(result.getParams().getParam("work")), result.getPrimaryResult().getScore());
    }
    System.out.println("\n| kernel | bytes a row | ms | GB/s | ÷ stream |\n|---|---|---|---|---|");
    double stream = rate(Work.STREAM, millis.get(Work.STREAM));
    millis.forEach(
        (work, time) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f | %.0f | %.2f |%n",
                work.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                work.bytesPerRow,
                time,
                rate(work, time),
                rate(work, time) / stream));
  }

  private static double rate(Work work, double millis) {
    return 1e-6 * work.bytesPerRow * KernelBenchmark.ROWS / millis;
  }
}
