package stieltjes.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The steps of a run. A long run is thinned evenly, so that its record stays small. */
public final class Convergence {
  private static final int LIMIT = 1 << 13;

  /**
   * One step. Matvecs and seconds run on from one right-hand side to the next.
   *
   * @param column the right-hand side, from 0
   * @param trueError NaN where it is not known
   */
  public record Step(
      int column, long matvecs, double errorBound, double seconds, double trueError) {}

  private final List<Step> steps = new ArrayList<>();
  private long stride = 1;
  private long added;

  /** The inverse of {@link #table}. */
  public static Convergence of(List<double[]> table) {
    Convergence convergence = new Convergence();
    for (int i = 0; i < table.get(0).length; i++) {
      convergence.add(
          new Step(
              (int) table.get(0)[i],
              (long) table.get(1)[i],
              table.get(2)[i],
              table.get(3)[i],
              table.get(4)[i]));
    }
    return convergence;
  }

  /** The series of each of a step's components, in their order. */
  public List<double[]> table() {
    return List.of(
        series(Step::column),
        series(Step::matvecs),
        series(Step::errorBound),
        series(Step::seconds),
        series(Step::trueError));
  }

  /** Adds the newest step, which is kept at least until the next. */
  public void add(Step step) {
    if (added > 0 && (added - 1) % stride != 0) {
      steps.remove(steps.size() - 1);
    }
    if (steps.size() == LIMIT) {
      for (int i = 0; i < LIMIT / 2; i++) {
        steps.set(i, steps.get(2 * i));
      }
      steps.subList(LIMIT / 2, LIMIT).clear();
      stride *= 2;
    }
    steps.add(step);
    added++;
  }

  public List<Step> steps() {
    return List.copyOf(steps);
  }

  /** One quantity over all steps. */
  public double[] series(ToDoubleFunction<Step> quantity) {
    double[] values = new double[steps.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = quantity.applyAsDouble(steps.get(i));
    }
    return values;
  }
}
