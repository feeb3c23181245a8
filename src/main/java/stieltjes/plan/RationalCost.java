package stieltjes.plan;

import stieltjes.contract.Method;
import stieltjes.function.Interval;
import stieltjes.function.StieltjesFunction;
import stieltjes.method.ConvergenceRate;
import stieltjes.method.InnerTolerance;
import stieltjes.method.PoleSequence;
import stieltjes.method.RationalKrylov;

/**
 * The cost of shift-and-invert and of extended Krylov without a preconditioner: m*(c4, tol) outer
 * steps, and m*(c, ε_1/c4^j) sweeps for the solve in step j (Güttel and Schweitzer, §5.2).
 */
final class RationalCost {
  /** f(λmin) in the paper's experiments, where λmin is 0.1. */
  private static final double PAPER_SCALE = Math.sqrt(10);

  /** More solves than this are costed by a sample of them. */
  private static final int SAMPLES = 200;

  private RationalCost() {}

  static Estimate of(Workload workload, Method method) {
    boolean extended = method == Method.EXTENDED;
    int held = Math.max(0, workload.preconditionerVectors());
    int minimum = RationalKrylov.FIXED_VECTORS + RationalKrylov.SHORTEST_CYCLE + held;
    int cycle =
        RationalKrylov.cycleLength(extended, Math.max(minimum, workload.ownVectors()) - held);
    Interval spectrum = workload.spectrum();
    double t0 = workload.function().supportStart();
    PoleSequence poles =
        extended
            ? PoleSequence.extended(spectrum, t0, cycle)
            : PoleSequence.shiftInvert(spectrum, t0, PoleSequence.bestPole(spectrum, t0), cycle);

    double steps = poles.rate().restartedSteps(workload.tol(), cycle);
    double solves = poles.solvesAmong(steps);
    // Restarts spread the same relaxation over more steps.
    double slowdown = steps / poles.rate().steps(workload.tol());
    double relaxation = (extended ? 2 : 1) * poles.rate().decay() / slowdown;
    double first = firstTolerance(workload);
    ConvergenceRate inner = ConvergenceRate.polynomial(spectrum, -poles.xi());
    int samples = (int) Math.min(solves, SAMPLES);
    double stride = solves / samples;
    double sweeps = 0;
    for (int j = 0; j < samples; j++) {
      sweeps += stride * inner.steps(first * Math.exp(j * stride * relaxation));
    }

    double orthogonalised = steps * TimeModel.ARNOLDI_PASSES * (Math.min(cycle, steps) / 2 + 2);
    // The bound stops later than the true error, and a restart just before the end is a waste.
    int useful = (int) Math.min(cycle, 2 * steps);
    return new Tally(workload)
        .steps(Math.rint(sweeps), Tally.CG_UNITS, TimeModel.CG_UPDATE)
        .steps(extended ? solves : 0, 0, 0)
        .vectorWork(Tally.UPDATE_UNITS * orthogonalised, orthogonalised)
        .estimate(
            method,
            RationalKrylov.FIXED_VECTORS + held + useful,
            minimum,
            Estimate.Tuning.cycles(useful, 0));
  }

  /** The paper's ε_1, which depends on the scale of A, for A scaled as in its experiments. */
  private static double firstTolerance(Workload workload) {
    StieltjesFunction f = workload.function();
    double scale = Math.abs(f.value(workload.spectrum().lower())) / PAPER_SCALE;
    double first = scale * InnerTolerance.paperFirst(f, workload.spectrum(), workload.tol());
    return first > 0 ? Math.min(first, workload.tol()) : workload.tol();
  }
}
