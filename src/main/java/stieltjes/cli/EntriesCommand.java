package stieltjes.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stieltjes.EntrySolution;
import stieltjes.EntrySolve;
import stieltjes.contract.InputException;
import stieltjes.contract.Status;
import stieltjes.method.Enclosure;
import stieltjes.report.Figures;

/** Prints chosen entries of f(A)b, and the form bᴴf(A)b. */
final class EntriesCommand implements Command {
  private static final Flag ROWS =
      new Flag("rows", "I,J,...", "the entries of f(A)b to give, numbered from 0");
  private static final Flag FORM =
      new Flag("form", "", "give b^H f(A) b, with its Gauss and Gauss-Radau bounds");
  private static final Flag ONE_PASS =
      new Flag(
          "one-pass",
          "",
          "take all entries from one Lanczos run on b, which costs about as much as one entry's forms");

  @Override
  public Usage usage() {
    return new Usage(
        "entries",
        MatrixInput.OPERAND,
        "Give chosen entries of f(A)b, or b^H f(A) b, with no stored basis.",
        "Each entry is within tol*||f(A)b||. The exit code is 3 if that cannot be vouched for.\n",
        Usage.join(
            List.of(ROWS, FORM, ONE_PASS, RhsInput.RHS),
            Usage.flags(Request.TASK_FLAGS, Request.M_MAX),
            MatrixInput.FLAGS),
        List.of(
            "problem.h5 --rows 0,17,400 --json", "matrix.mtx --function log --rhs random --form"));
  }

  @Override
  public ExitCode run(Arguments arguments, Launch launch) {
    SolveInputs inputs = SolveInputs.of(arguments, launch);
    EntrySolve.Query query = query(arguments);
    try (Setup setup = inputs.load(false, launch)) {
      if (setup.rhs().count() > 1) {
        throw new InputException(
            "entries takes one right-hand side, not "
                + setup.rhs().count()
                + ": pick a column with "
                + RhsInput.RHS
                + " FILE:NAME");
      }
      EntrySolution solution =
          EntrySolve.run(setup.driver(), setup.rhs().read(0, setup.partition()), query);
      launch.console().summary(fields(solution, setup), text(solution, setup));
      return solution.status() == Status.CONVERGED ? ExitCode.SUCCESS : ExitCode.NOT_CONVERGED;
    }
  }

  private static EntrySolve.Query query(Arguments arguments) {
    if (!arguments.has(ROWS) && !arguments.has(FORM)) {
      throw new InputException("entries needs " + ROWS.synopsis() + " or " + FORM);
    }
    arguments.requireWith(ONE_PASS, ROWS);
    List<Long> rows = new ArrayList<>();
    for (String row : arguments.text(ROWS).map(text -> text.split(",", -1)).orElse(new String[0])) {
      rows.add(Arguments.whole("each of " + ROWS, row, 0, Long.MAX_VALUE));
    }
    return new EntrySolve.Query(rows, arguments.has(FORM), arguments.has(ONE_PASS));
  }

  private static Map<String, Object> fields(EntrySolution solution, Setup setup) {
    Map<String, Object> fields = new LinkedHashMap<>();
    List<Object> values = new ArrayList<>();
    for (EntrySolution.Entry entry : solution.entries()) {
      values.add(setup.complex() ? List.of(entry.re(), entry.im()) : entry.re());
    }
    fields.put("rows", solution.entries().stream().map(EntrySolution.Entry::row).toList());
    fields.put("values", values);
    Enclosure form = solution.form();
    if (form != null) {
      Map<String, Object> bounds = new LinkedHashMap<>();
      bounds.put("value", form.middle());
      bounds.put("lower", form.lower());
      bounds.put("upper", form.upper());
      fields.put("form", bounds);
    }
    fields.put("status", solution.status().label());
    fields.put("function", setup.request().function().name());
    fields.put("tol", setup.request().tol());
    fields.put("error_bound", solution.errorBound());
    fields.put("certified", solution.certified());
    fields.put("matvecs", solution.matvecs());
    fields.put("vectors_peak", solution.vectorsPeak());
    return fields;
  }

  private static String text(EntrySolution solution, Setup setup) {
    Table table = Table.ofLabels();
    for (EntrySolution.Entry entry : solution.entries()) {
      String imaginary = (entry.im() < 0 ? " - " : " + ") + Math.abs(entry.im()) + "i";
      table.row("x[" + entry.row() + "]", entry.re() + (setup.complex() ? imaginary : ""));
    }
    Enclosure form = solution.form();
    if (form != null) {
      table.row("b^H f(A) b", form.middle());
      table.row("  at least", form.lower()).row("  at most", form.upper());
    }
    String basis = solution.certified() ? "certified" : "estimated";
    return table
        .row("status", solution.status().label())
        .row("error bound", Figures.bound(solution.errorBound()) + " of ||f(A)b||, " + basis)
        .row("matvecs", solution.matvecs())
        .toString();
  }
}
