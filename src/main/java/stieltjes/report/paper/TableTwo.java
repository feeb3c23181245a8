package stieltjes.report.paper;

import java.util.ArrayList;
import java.util.List;
import stieltjes.Options;
import stieltjes.comm.Communicator;
import stieltjes.contract.Method;

/** The paper's first experiment: matvecs on Chebyshev eigenvalues, predicted and required. */
public record TableTwo(List<Row> rows) {
  public static final List<String> HEADING =
      List.of("method", "predicted", "required", "on the bound");

  private static final int DEFLATED = 10;

  /**
   * One method's matvecs.
   *
   * @param required to the true error, with the paper's inner tolerances
   * @param onBound of an ordinary solve
   */
  public record Row(String name, long predicted, long required, long onBound) {}

  /** Collective. The last row, with deflation, is not in the paper. */
  public static TableTwo run(Communicator ranks) {
    DiagonalProblem problem = DiagonalProblem.chebyshev(ranks);
    List<Row> rows = new ArrayList<>();
    for (Method method : Experiments.METHODS) {
      rows.add(row(method.label(), problem, DiagonalProblem.options(method), method));
    }
    Options deflated = DiagonalProblem.options(Method.RESTARTED).deflate(DEFLATED);
    rows.add(row("restarted with " + DEFLATED + " deflated", problem, deflated, Method.RESTARTED));
    return new TableTwo(rows);
  }

  private static Row row(String name, DiagonalProblem problem, Options options, Method method) {
    return new Row(
        name,
        DiagonalProblem.predicted(options, method),
        problem.required(options),
        problem.onBound(options));
  }

  public Exhibit exhibit() {
    List<List<String>> cells = new ArrayList<>();
    for (Row row : rows) {
      cells.add(
          List.of(
              row.name,
              Long.toString(row.predicted),
              Long.toString(row.required),
              Long.toString(row.onBound)));
    }
    return new Exhibit("table-2", HEADING, cells, null);
  }
}
