package stieltjes.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  /** The rule's part of the tolerance. */
  private static final double RULE_SHARE = 0.02;

  /** Inner tolerances tightened beyond this are at rounding level whatever they were. */
  private static final double UTMOST_CAUTION = 1e-20;

  /** How many arrays of a snapshot precede the projection's, and how many those are. */
  private static final int OWN_SCALARS = 3;

  private static final int PROJECTION_SCALARS = 3;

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

  /** The coefficients of v_0 to v_m that a restart adds to x. */
  private double[] coefficients = {};

  RationalArnoldi(
      Task task,
      PoleSequence poles,
      RationalOptions options,
      ConjugateGradient inner,
      double[] rhs) {
    this(task, poles, options, inner, rhs, new RationalBasis(task.space(), poles.cycle()));
    begin();
  }

  /** Collective. Goes on from a {@link #snapshot}. */
  RationalArnoldi(
      Task task,
      PoleSequence poles,
      RationalOptions options,
      ConjugateGradient inner,
      Snapshot state) {
    this(task, poles, options, inner, state.vectors().get(0), savedBasis(task, state));
    List<double[]> scalars = state.scalars();
    caution = scalars.get(0)[1];
    cycles = scalars.get(0)[2];
    pencil.unpack(scalars.get(2));
    int outerScalars = OWN_SCALARS + PROJECTION_SCALARS;
    projection.restore(scalars.subList(OWN_SCALARS, outerScalars));
    if (scalars.size() > outerScalars) {
      inner.restore(
          new Snapshot(
              scalars.subList(outerScalars, scalars.size()),
              state.vectors().subList(outerVectors(state), state.vectors().size())));
    }
  }

  private RationalArnoldi(
      Task task,
      PoleSequence poles,
      RationalOptions options,
      ConjugateGradient inner,
      double[] rhs,
      RationalBasis basis) {
    this.task = task;
    this.poles = poles;
    this.options = options;
    this.inner = inner;
    this.rhs = rhs;
    this.basis = basis;
    pencil = new RationalPencil(poles.cycle());
    rule = task.function().fineRule(task.spectrum().interval(), RULE_SHARE * task.tol());
    projection = new RationalProjection(rule, task.spectrum(), task.function().supportStart());
  }

  /** Collective. */
  Outcome run() {
    boolean experiment = task.monitor().stopsOnTrueError();
    RationalError error = assess();
    while (true) {
      if (!inner.unfinished()) {
        boolean stuck = !error.finite() || pencil.invariant();
        if (task.sweepsLeft() < 1 && error.finite()) {
          return finish(Status.MAX_MATVECS, error);
        }
        if (experiment && (stuck || error.outer() < error.floor() / 10)) {
          return finish(Status.ROUNDING_LIMITED, error);
        }
        if (stuck || (!experiment && error.spoilt(task.tol()))) {
          if (caution < UTMOST_CAUTION && error.finite()) {
            return finish(Status.ROUNDING_LIMITED, error);
          }
          error = startOver(error);
          continue;
        }
        error = beginStep(error);
      }
      Status stop = solveInner(error);
      if (stop == Status.MAX_MATVECS) {
        return finishCutShort(error);
      }
      if (stop != null) {
        return finish(stop, error);
      }
      error = endStep();
      if (!experiment && error.finite() && error.withinAllowance(task.tol())) {
        return finish(Status.ROUNDING_LIMITED, error);
      }
      if (error.finite()) {
        stop = task.monitor().step(error.bound(), x -> basis.write(kept(), x), this::snapshot);
      }
      if (stop != null) {
        return finish(stop, error);
      }
    }
  }

  private void begin() {
    basis.begin(rule.constant(), rhs);
    pencil.truncate(0);
    projection.reset();
    cycles = 0;
  }

  /** What the inner solves left in x cannot be taken out again, so the run must be repeated. */
  private RationalError startOver(RationalError error) {
    double excess = error.inner() / error.allowance(task.tol());
    caution /= 10 * (excess > 1 && error.finite() ? excess : 10);
    begin();
    return assess();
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
    Spectrum spectrum = task.spectrum();
    double noise = Spectrum.ROUNDING_LEVEL * (spectrum.expected().upper() + Math.abs(poles.xi()));
    RationalPencil.Quotient low = pencil.quotientNear(spectrum.interval().lower());
    RationalPencil.Quotient high = pencil.quotientNear(spectrum.interval().upper());
    spectrum.requireHolds(low.value() + low.slack() + noise, high.value() - high.slack() - noise);
    return assess();
  }

  private RationalError assess() {
    coefficients = projection.solve(pencil);
    double omitted = options.corrected() ? 0 : coefficients[pencil.steps()];
    return new RationalError(
        projection.outer(omitted),
        projection.inner(),
        projection.floor(),
        basis.normWith(kept()),
        RationalError.leastNorm(rule, task.spectrum()),
        rule.relativeError());
  }

  /** The coefficients of the approximation: the standard one leaves out the last. */
  private double[] kept() {
    double[] kept = Arrays.copyOf(coefficients, coefficients.length);
    if (!options.corrected()) {
      kept[pencil.steps()] = 0;
    }
    return kept;
  }

  /** Collective. The unfinished solve counts as a step if that gives a better bound. */
  private Outcome finishCutShort(RationalError before) {
    RationalError after = endStep();
    if (after.finite() && after.bound() < before.bound()) {
      return finish(Status.MAX_MATVECS, after);
    }
    pencil.truncate(pencil.steps() - 1);
    return finish(Status.MAX_MATVECS, assess());
  }

  /** The status is the given one only if the bound misses the tolerance. */
  private Outcome finish(Status otherwise, RationalError error) {
    boolean converged = error.bound() <= task.tol();
    return new Outcome(basis.add(kept()), converged ? Status.CONVERGED : otherwise, error.bound());
  }

  private Snapshot snapshot() {
    List<double[]> vectors = basis.vectors(pencil.steps() + (inner.unfinished() ? 1 : 0));
    vectors.add(0, rhs);
    double[] counts = {vectors.size(), caution, cycles};
    List<double[]> scalars = new ArrayList<>(List.of(counts, basis.overlaps(), pencil.packed()));
    scalars.addAll(projection.state());
    if (inner.unfinished()) {
      scalars.addAll(inner.snapshot().scalars());
      vectors.addAll(inner.snapshot().vectors());
    }
    return new Snapshot(scalars, vectors);
  }

  private static int outerVectors(Snapshot state) {
    return (int) state.scalars().get(0)[0];
  }

  private static RationalBasis savedBasis(Task task, Snapshot state) {
    return new RationalBasis(
        task.space(), state.scalars().get(1), state.vectors().subList(1, outerVectors(state)));
  }
}
