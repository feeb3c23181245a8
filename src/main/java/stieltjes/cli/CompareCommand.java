package stieltjes.cli;

import java.nio.file.Path;
import java.util.List;
import stieltjes.contract.InputException;
import stieltjes.plan.Estimate;
import stieltjes.plan.Plan;

/** Runs all five methods on one problem, under one budget. */
final class CompareCommand implements Command {
  private static final Flag OUTPUT =
      Flag.output("the plot as .svg or .png, or an .html page (default compare.svg)");

  @Override
  public Usage usage() {
    return new Usage(
        "compare",
        MatrixInput.OPERAND,
        "Run all five methods under one budget, and plot their convergence.",
        "A method that does not fit the budget is left out. The exit code is 3 if one that ran did not converge.\n",
        Usage.join(
            List.of(OUTPUT, ReportOutput.AGAINST, RhsInput.RHS, Reference.REFERENCE),
            Request.FLAGS,
            MatrixInput.FLAGS),
        List.of(
            "problem.h5 --m-max 12",
            "matrix.mtx --tol 1e-6 --reference exact.npy -o methods.html"));
  }

  @Override
  public ExitCode run(Arguments arguments, Launch launch) {
    SolveInputs inputs = SolveInputs.of(arguments, launch);
    Path path = arguments.path(OUTPUT).orElse(Path.of("compare.svg"));
    ReportOutput output = ReportOutput.checked(path, arguments, inputs.protectedPaths(), launch);
    try (Setup setup = inputs.load(false, launch)) {
      if (setup.rhs().count() > 1) {
        launch
            .console()
            .notice("Only the first of the " + setup.rhs().count() + " right-hand sides is used.");
      }
      Plan plan = setup.driver().plan(setup.complex());
      if (!plan.chosen().fits()) {
        throw new InputException(
            "no method fits: "
                + Request.M_MAX
                + " must be at least "
                + plan.chosen().minimumVectors());
      }
      Comparison comparison = new Comparison(setup, inputs.reference(), launch);
      for (Estimate estimate : plan.estimates()) {
        comparison.add(estimate);
      }
      return comparison.finish(plan, output);
    }
  }
}
