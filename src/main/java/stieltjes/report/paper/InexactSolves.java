package stieltjes.report.paper;

import static stieltjes.report.paper.DiagonalProblem.SPECTRUM;
import static stieltjes.report.paper.Experiments.tabulate;

import java.util.ArrayList;
import java.util.List;
import stieltjes.Options;
import stieltjes.comm.Communicator;
import stieltjes.contract.Method;
import stieltjes.contract.Preconditioning;
import stieltjes.function.MatrixFunction;
import stieltjes.function.StieltjesFunction;
import stieltjes.method.InnerTolerance;
import stieltjes.method.PoleSequence;
import stieltjes.plan.APrioriBounds;
import stieltjes.report.LineChart.Axis;
import stieltjes.report.LineChart.Style;

/** The paper's appendix: what inexact solves do to shift-and-invert, in theory and in a run. */
final class InexactSolves {
  private static final int POINTS = 80;
  private static final double SMALLEST_PERTURBATION = 1e-12;
  private static final StieltjesFunction F = MatrixFunction.power(-0.5).part();
  private static final double XI = PoleSequence.bestPole(SPECTRUM, 0);

  private InexactSolves() {}

  /** The proven factor a step, up to the perturbation 1/(b − ξ) at which it reaches 1. */
  static Exhibit perturbedRate() {
    APrioriBounds bounds = new APrioriBounds(F, SPECTRUM);
    double span = 1 / ((SPECTRUM.upper() - XI) * SMALLEST_PERTURBATION);
    double[] sizes =
        tabulate(POINTS, i -> SMALLEST_PERTURBATION * Math.pow(span, i / (POINTS - 1.0)));
    return new Exhibit.Curves(
            "Convergence rate of perturbed shift-and-invert",
            Axis.log("norm of the perturbation"),
            Axis.linear("factor a step"),
            sizes)
        .add("perturbed", 0, Style.SOLID, tabulate(POINTS, i -> bounds.perturbedFactor(sizes[i])))
        .add("exact", 1, Style.DASHED, tabulate(POINTS, i -> bounds.perturbedFactor(0)))
        .named("perturbed-rate");
  }

  /** Collective. On a diagonal matrix, the Jacobi preconditioner makes every solve exact. */
  static Exhibit convergence(Communicator ranks) {
    DiagonalProblem problem = DiagonalProblem.chebyshev(ranks);
    Options options = DiagonalProblem.options(Method.SHIFT_INVERT);
    List<Double> exact = errors(problem, options.preconditioner(Preconditioning.JACOBI));
    List<Double> inexact = errors(problem, options);
    int steps = Math.max(exact.size(), inexact.size());

    PoleSequence poles = PoleSequence.shiftInvert(SPECTRUM, 0, XI, steps);
    double first = InnerTolerance.paperFirst(F, SPECTRUM, DiagonalProblem.TOL);
    double[] tolerances = tabulate(steps, j -> InnerTolerance.paper(first, poles, 0, j));
    // ‖E_m‖ ≤ ‖(A − ξ)⁻¹‖·(Σ_j ‖r_j‖²)^½
    double[] perturbations = new double[steps];
    double residuals = 0;
    for (int j = 0; j < steps; j++) {
      residuals = Math.hypot(residuals, tolerances[j]);
      perturbations[j] = residuals / (SPECTRUM.lower() - XI);
    }
    return new Exhibit.Curves(
            "Shift-and-invert with exact and inexact solves",
            Axis.linear("outer step"),
            Axis.log("relative error or norm"),
            tabulate(steps, j -> j + 1))
        .add("error with exact solves", 0, Style.SOLID, padded(exact, steps))
        .add("error with inexact solves", 1, Style.DASHED, padded(inexact, steps))
        .add("inner tolerance", 2, Style.SOLID, tolerances)
        .add("bound on the perturbation", 3, Style.SOLID, perturbations)
        .named("inexact");
  }

  /** The true error after each outer step. */
  private static List<Double> errors(DiagonalProblem problem, Options options) {
    List<Double> errors = new ArrayList<>();
    long[] counted = {-1};
    problem.required(
        options,
        progress -> {
          if (!Double.isNaN(progress.trueError()) && progress.matvecs() > counted[0]) {
            counted[0] = progress.matvecs();
            errors.add(progress.trueError());
          }
        });
    return errors;
  }

  private static double[] padded(List<Double> values, int length) {
    return tabulate(length, i -> i < values.size() ? values.get(i) : Double.NaN);
  }
}
