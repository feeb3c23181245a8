package stieltjes;

import org.jspecify.annotations.Nullable;
import stieltjes.contract.Status;
import stieltjes.linalg.Operator;
import stieltjes.linalg.VectorSpace;
import stieltjes.method.Snapshot;
import stieltjes.method.Spectrum;
import stieltjes.method.SpectrumProbe;
import stieltjes.method.SpectrumProbe.Finding;

/**
 * Finds a matrix's spectrum once: from the bounds at hand, and by a probe where they fall short.
 */
final class SpectrumSearch {
  private final Settings settings;
  private final KnownBounds known;
  private @Nullable Spectrum settled;
  private boolean nullSpaceHidden;

  SpectrumSearch(Settings settings, Operand operand) {
    this.settings = settings;
    this.known = new KnownBounds(settings, operand.survey());
    this.settled = known.complete() ? known.spectrum(null) : null;
  }

  /** Null while a probe is still needed. */
  @Nullable Spectrum settled() {
    return settled;
  }

  /** Whether the spectrum that was found leaves out a null space. */
  boolean hidesNullSpace() {
    return nullSpaceHidden;
  }

  /** Whether the function and the bounds allow a singular matrix, whose null space A·b hides. */
  boolean toleratesNullSpace() {
    return known.toleratesNullSpace();
  }

  /** Adopts what an earlier run found. */
  void settle(Spectrum spectrum) {
    settled = spectrum;
  }

  /**
   * Collective. A probe takes at most half of the matvecs that are left, and at least one sweep.
   *
   * @return null if the probe was cancelled
   */
  @Nullable Spectrum find(Operator operator, Supervisor supervisor) {
    if (settled != null) {
      return settled;
    }
    double[] start = Fingerprint.randomVector(operator.space());
    return probe(SpectrumProbe.from(operator, start), false, operator, supervisor);
  }

  /** Collective. As {@link #find}, from a checkpoint. */
  @Nullable Spectrum resume(
      Operator operator, Supervisor supervisor, Stage.Probing stage, Snapshot state) {
    return probe(SpectrumProbe.resume(operator, state), stage.rangeOnly(), operator, supervisor);
  }

  private @Nullable Spectrum probe(
      SpectrumProbe probe, boolean rangeOnly, Operator operator, Supervisor supervisor) {
    supervisor.enter(new Stage.Probing(rangeOnly));
    nullSpaceHidden = rangeOnly;
    long cap = settings.maxMatvecs / 2;
    SpectrumProbe.Goal goal =
        new SpectrumProbe.Goal(settings.t0(), known.norm(), known.lacksLower(), rangeOnly);
    Finding finding = probe.run(goal, cap, supervisor);
    if (finding.unfinished() == Status.CANCELLED) {
      return null;
    }
    double smallest = finding.ritz().lower();
    if (SpectrumProbe.undefined(smallest, settings.t0(), finding.noise())) {
      boolean singular = smallest >= -finding.noise() && finding.ritz().upper() > finding.noise();
      boolean affordable = operator.space().counters().matvecs() + 2 <= cap;
      if (singular && !rangeOnly && known.toleratesNullSpace() && affordable) {
        supervisor.notice(
            "the matrix is singular: eigenvalues at the level of rounding are taken as 0");
        return probe(onRange(operator), true, operator, supervisor);
      }
      throw Spectrum.notDefinite(
          smallest, finding.noise(), settings.function.squared(), !known.lacksLower());
    }
    Spectrum spectrum = known.spectrum(finding);
    settled = finding.unfinished() == null ? spectrum : null;
    return spectrum;
  }

  private static SpectrumProbe onRange(Operator operator) {
    VectorSpace space = operator.space();
    double[] random = Fingerprint.randomVector(space);
    double[] start = space.pool().takeDirty();
    operator.apply(random, start);
    space.pool().release(random);
    return SpectrumProbe.from(operator, start);
  }
}
