package stieltjes.method;

import org.jspecify.annotations.Nullable;
import stieltjes.contract.Status;
import stieltjes.function.PartialFractions;

/**
 * One run of the restarted rational Arnoldi process with inexact solves. Step j makes w from v_c,
 * and orthonormalises it to w = V·h:
 *
 * <pre>
 *   solve     (A − ξ)w = v_c − r_j     K·e_j = h      H·e_j = ξh + e_c
 *   product   w = A·v_c                K·e_j = e_c    H·e_j = h
 * </pre>
 *
 * <p>When the basis is full, x takes in all of it. Every shifted residual is then a multiple of the
 * last basis vector, from which the next cycle starts.
 */
final class RationalArnoldi {
  /** Inner tolerances tightened beyond this are at rounding level whatever they were. */
  private static final double UTMOST_CAUTION = 1e-20;

  /** How far the lowest eigenvalue may lie below the least quotient of a long cycle. */
  private static final double UNSEEN_FACTOR = 10;

  private final Task task;
  private final PoleSequence poles;
  private final RationalOptions options;
  private final ConjugateGradient inner;
  private final double[] rhs;
  private final RationalBasis basis;
  private final RationalPencil pencil;
  private final PartialFractions rule;
  private final RationalProjection projection;

  /** The factor on all inner tolerances. It falls each time that they prove too loose. */
  private double caution = 1;

  private double cycles;

  /** The least Rayleigh quotient so far. */
  private double lowestSeen = Double.MAX_VALUE;

  /** The coefficients of v_0 to v_m that a restart adds to x. */
  private double[] coefficients = {};

  /** rhs and x are on loan from the pool. */
  RationalArnoldi(
      Task task,
      PoleSequence poles,
      RationalOptions options,
      ConjugateGradient inner,
      double[] rhs,
      double[] x) {
    this.task = task;
    this.poles = poles;
    this.options = options;
    this.inner = inner;
    this.rhs = rhs;
    basis = new RationalBasis(task.space(), poles.cycle(), x);
    pencil = new RationalPencil(poles.cycle());
    rule = ErrorBudget.fineRule(task);
    projection = new RationalProjection(rule, task.spectrum(), task.function().supportStart());
  }

  /** Collective. */
  Outcome solve() {
    return run(begin());
  }

  /** Collective. Goes on from a {@link #snapshot} whose rhs and x have been read. */
  Outcome resume(SnapshotReader in) {
    basis.restore(in);
    pencil.restore(in);
    projection.restore(in);
    double[] saved = in.numbers();
    caution = saved[0];
    cycles = saved[1];
    lowestSeen = saved[2];
    if (saved[3] > 0) {
      inner.restore(in);
    }
    return run(assess());
  }

  private Outcome run(RationalError first) {
    RationalError error = first;
    while (true) {
      if (!inner.unfinished()) {
        Status verdict = verdict(error);
        if (verdict != null) {
          return finish(verdict, error);
        }
        error = beginStep(stalled(error) ? startOver(error) : error);
      }
      Status stop = solveInner(error);
      if (stop != null) {
        return stop == Status.MAX_MATVECS ? finishCutShort(error) : finish(stop, error);
      }
      error = endStep();
      if (!error.finite()) {
        error = startOver(error);
      }
      stop = task.monitor().step(error.bound(), x -> basis.write(kept(), x), this::snapshot);
      if (stop != null) {
        return finish(stop, error);
      }
    }
  }

  /** Why no further step should be made, if there is a reason. */
  private @Nullable Status verdict(RationalError error) {
    boolean done =
        task.monitor().stopsOnTrueError()
            ? pencil.invariant() || error.outer() < error.floor() / 10
            : error.withinAllowance(task.tol()) || (stalled(error) && caution < UTMOST_CAUTION);
    if (done) {
      return error.bound() <= task.tol() ? Status.CONVERGED : Status.ROUNDING_LIMITED;
    }
    return task.sweepsLeft() < 1 ? Status.MAX_MATVECS : null;
  }

  private boolean stalled(RationalError error) {
    return !task.monitor().stopsOnTrueError() && (pencil.invariant() || error.spoilt(task.tol()));
  }

  private RationalError begin() {
    basis.begin(rule.constant(), rhs);
    pencil.truncate(0);
    projection.reset();
    cycles = 0;
    return assess();
  }

  /** What the inner solves left in x cannot be taken out again, so the run must be repeated. */
  private RationalError startOver(RationalError error) {
    double excess = error.inner() / error.allowance(task.tol());
    caution /= 10 * (excess > 1 && error.finite() ? excess : 10);
    return begin();
  }

  /** Collective. Restarts if the basis is full, and then multiplies or starts the inner solve. */
  private RationalError beginStep(RationalError error) {
    double tolerance = innerTolerance(error);
    RationalError latest = error;
    if (pencil.steps() == poles.cycle()) {
      basis.restart(coefficients);
      projection.restart();
      pencil.truncate(0);
      cycles++;
      latest = assess();
    }
    int j = pencil.steps();
    double[] v = basis.vector(poles.continuation(j));
    if (poles.solves(j)) {
      inner.start(v, basis.vector(j + 1), caution * tolerance);
    } else {
      task.operator().apply(v, basis.vector(j + 1));
    }
    return latest;
  }

  private double innerTolerance(RationalError error) {
    if (options.paperInnerTolerances()) {
      double first =
          InnerTolerance.paperFirst(task.function(), task.spectrum().expected(), task.tol());
      return InnerTolerance.paper(first, poles, cycles, pencil.steps());
    }
    return InnerTolerance.relaxed(error, task.tol(), projection.sensitivity(poles.xi()), poles);
  }

  /** Collective. Returns why it stopped early, if it did. */
  private @Nullable Status solveInner(RationalError error) {
    double[] w = basis.vector(pencil.steps() + 1);
    Status stop = null;
    while (stop == null && inner.unfinished()) {
      if (task.sweepsLeft() < 1) {
        return Status.MAX_MATVECS;
      }
      inner.step(w);
      if (inner.unfinished()) {
        stop = task.monitor().step(error.bound(), null, this::snapshot);
      }
    }
    return stop;
  }

  /** Collective. Takes the new vector into the basis. */
  private RationalError endStep() {
    int j = pencil.steps();
    double[] h = basis.orthonormalise(j + 1);
    if (poles.solves(j)) {
      pencil.addSolve(h, poles.continuation(j), poles.xi(), inner.residual());
    } else {
      pencil.addProduct(h, poles.continuation(j));
    }
    double quotient = pencil.requireWithin(task.spectrum(), poles.xi());
    if (quotient < lowestSeen) {
      lowestSeen = quotient;
    }
    return assess();
  }

  private RationalError assess() {
    coefficients = projection.solve(pencil);
    double omitted = options.corrected() ? 0 : coefficients[pencil.steps()];
    return new RationalError(
        projection.outer(omitted),
        projection.inner(),
        projection.floor(lowestResolved()),
        basis.normWith(kept()),
        RationalError.leastNorm(rule, task.spectrum()),
        rule.relativeError());
  }

  /**
   * No eigenvalue below this takes part in x, however loose the lower bound. Short cycles never see
   * the lowest ones, but k of them reach k times further down than one does.
   */
  private double lowestResolved() {
    double t0 = task.function().supportStart();
    double reach = (lowestSeen + t0) / (UNSEEN_FACTOR * (1 + cycles)) - t0;
    return Math.max(task.spectrum().expected().lower(), reach);
  }

  /** The coefficients of the approximation: the standard one leaves out the last. */
  private double[] kept() {
    double[] kept = coefficients.clone();
    if (!options.corrected()) {
      kept[pencil.steps()] = 0;
    }
    return kept;
  }

  /** Collective. The unfinished solve counts as a step if that gives a better bound. */
  private Outcome finishCutShort(RationalError before) {
    RationalError after = endStep();
    if (after.finite() && after.bound() < before.bound()) {
      return finish(after.bound() <= task.tol() ? Status.CONVERGED : Status.MAX_MATVECS, after);
    }
    pencil.truncate(pencil.steps() - 1);
    return finish(Status.MAX_MATVECS, assess());
  }

  private Outcome finish(Status status, RationalError error) {
    return new Outcome(basis.add(kept()), status, error.bound(), lowestResolved());
  }

  private Snapshot snapshot() {
    int solving = inner.unfinished() ? 1 : 0;
    SnapshotWriter out = new SnapshotWriter().vector(rhs);
    basis.save(out, pencil.steps() + solving);
    pencil.save(out);
    projection.save(out);
    out.numbers(caution, cycles, lowestSeen, solving);
    if (inner.unfinished()) {
      inner.save(out);
    }
    return out.snapshot();
  }
}
