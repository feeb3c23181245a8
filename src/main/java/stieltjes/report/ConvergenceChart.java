package stieltjes.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import stieltjes.io.Convergence;
import stieltjes.io.Convergence.Step;
import stieltjes.report.LineChart.Axis;
import stieltjes.report.LineChart.Style;

/** The error bounds of some runs, with their true errors dashed where those are known. */
public enum ConvergenceChart {
  BY_MATVECS,
  BY_TIME;

  /** A longer name would squeeze the plot beside the legend. */
  private static final int NAME_LIMIT = 28;

  /** The horizontal axis in a word. */
  public String label() {
    return this == BY_TIME ? "time" : "matvecs";
  }

  public LineChart of(List<Run> runs) {
    boolean trueErrors = runs.stream().anyMatch(run -> run.result().summary().has("true_error"));
    LineChart chart =
        new LineChart(
            "Convergence by " + label(),
            Axis.linear(this == BY_TIME ? "seconds" : "products with A"),
            Axis.log(
                trueErrors
                    ? "error bound (solid), true error (dashed)"
                    : "bound on the relative error"));
    ToDoubleFunction<Step> abscissa = this == BY_TIME ? Step::seconds : Step::matvecs;
    for (int r = 0; r < runs.size(); r++) {
      Convergence steps = runs.get(r).result().convergence();
      double[] x = steps.series(abscissa);
      // A bound of 0, as after a breakdown, is drawn at rounding level.
      chart.add(
          shortened(runs.get(r).name()),
          r,
          Style.SOLID,
          x,
          steps.series(step -> Math.max(step.errorBound(), 1e-17)));
      chart.add("", r, Style.DASHED, x, steps.series(Step::trueError));
    }
    return chart;
  }

  private static String shortened(String name) {
    int excess = name.codePointCount(0, name.length()) - NAME_LIMIT;
    return excess > 0 ? "…" + name.substring(name.offsetByCodePoints(0, excess + 1)) : name;
  }
}
