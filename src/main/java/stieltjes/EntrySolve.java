package stieltjes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.contract.Internal;
import stieltjes.contract.Status;
import stieltjes.function.MatrixFunction.Premultiplier;
import stieltjes.linalg.RowPartition;
import stieltjes.linalg.Slice;
import stieltjes.linalg.VectorSpace;
import stieltjes.method.BilinearForms;
import stieltjes.method.BilinearForms.Entries;
import stieltjes.method.Enclosure;
import stieltjes.method.Task;

/** Chosen entries of f(A)b, and bᴴf(A)b: check, scale, evaluate the forms, and certify. */
@Internal
public final class EntrySolve {
  /** The part of the tolerance that is left for rounding in the input. */
  private static final double INPUT_SHARE = 0.1;

  private final Driver driver;
  private final Query query;
  private final Task task;
  private final VectorSpace space;
  private final boolean premultiplied;
  private final double tol;

  /**
   * What is wanted.
   *
   * @param rows global, from 0
   * @param onePass whether all entries come from one run on b, or each from its own forms
   */
  public record Query(List<Long> rows, boolean form, boolean onePass) {}

  private EntrySolve(Driver driver, Query query, boolean complexRhs) {
    this.driver = driver;
    this.query = query;
    task = driver.task(complexRhs);
    space = task.space();
    premultiplied = driver.settings().function.premultiplier() != Premultiplier.NONE;
    tol = (1 - INPUT_SHARE) * task.tol();
  }

  /** Collective. Takes over b. */
  public static EntrySolution run(Driver driver, Slice b, Query query) {
    long size = driver.partition().rows();
    for (long row : query.rows()) {
      if (row < 0 || row >= size) {
        throw new InputException(
            "row " + row + " is out of range: the rows are numbered from 0 to " + (size - 1));
      }
    }
    return new EntrySolve(driver, query, b.complex()).run(b.values());
  }

  private EntrySolution run(double[] values) {
    boolean keepsB = premultiplied && query.form();
    int missing = (keepsB ? 4 : 3) - task.spareVectors();
    if (missing > 0) {
      throw new InputException(
          "--m-max is too small: this needs at least " + (driver.settings().mMax + missing));
    }
    double[] b =
        space
            .pool()
            .adopt(
                values.length == space.length() ? values : Arrays.copyOf(values, space.length()));
    int exponent = Scaling.equilibrate(space, b, "the right-hand side");
    double inputNorm = space.norm(b);
    double[] rhs = driver.premultiplied(space, keepsB ? copy(b) : b);
    int gained = Scaling.equilibrate(space, rhs, "the product of the matrix and b");
    double norm = space.norm(rhs);
    Scaling scaling = new Scaling(exponent, inputNorm, Math.scalb(norm, gained));
    if (norm == 0) {
      Enclosure form = query.form() ? new Enclosure(0, 0) : null;
      return solution(new double[places().length], form, scaling, 0, false);
    }
    space.scale(1 / norm, rhs);
    if (keepsB) {
      space.scale(1 / inputNorm, b);
    }
    return evaluate(new BilinearForms(task, rhs), b, scaling);
  }

  private EntrySolution evaluate(BilinearForms forms, double[] unitB, Scaling scaling) {
    boolean relative = !premultiplied && forms.definite();
    Entries parts;
    if (query.rows().isEmpty()) {
      parts = new Entries(new double[0], relative ? 0 : forms.norm(), 0);
    } else {
      parts = query.onePass() || singular() ? forms.sample(places(), tol) : polarised(forms);
    }
    double size = parts.norm();
    double error = parts.errorBound();
    Enclosure form = null;
    if (query.form()) {
      form =
          premultiplied
              ? premultipliedForm(forms, unitB, size)
              : forms.quadratic(relative ? 0 : tol * size, relative ? tol : 0);
      size = Math.max(size, form.lower());
      error = Math.max(error, form.radius() / size);
    }
    double unseen =
        new InputRounding(driver.settings(), driver.operand(), task.spectrum(), scaling)
            .error(Double.NEGATIVE_INFINITY, size);
    form = form == null ? null : form.widened(unseen * size);
    return solution(parts.values(), form, scaling, error + unseen, forms.capped());
  }

  /** Only the premultiplied b is free of the null space, so no other vector may start a run. */
  private boolean singular() {
    return driver.search().hidesNullSpace();
  }

  /**
   * Where rounding in the difference of two large forms rules the tolerance out, one pass serves.
   */
  private Entries polarised(BilinearForms forms) {
    double norm = forms.norm();
    double partsToModulus = space.complex() ? Math.sqrt(2) : 1;
    int[] places = places();
    double[] parts = new double[places.length];
    double error = 0;
    for (int k = 0; k < places.length; k++) {
      Enclosure part = forms.entry(places[k], tol * norm / partsToModulus);
      parts[k] = part.middle();
      error = Math.max(error, partsToModulus * part.radius() / norm);
      if (error > tol && !forms.capped()) {
        return forms.sample(places, tol);
      }
    }
    return new Entries(parts, norm, error);
  }

  /** b and the premultiplied b differ, so the form is polarised too, with the same way out. */
  private Enclosure premultipliedForm(BilinearForms forms, double[] unitB, double norm) {
    if (!singular()) {
      Enclosure form = forms.with(unitB, tol * norm);
      if (form.radius() <= tol * norm || forms.capped()) {
        return form;
      }
    }
    // The norm at hand may be half of this run's, which its bound refers to.
    Entries sampled = forms.sampleAlong(unitB, tol / 4);
    double value = sampled.values()[0];
    double largest = Math.abs(task.function().value(task.spectrum().interval().lower()));
    double radius = sampled.norm() > 0 ? sampled.errorBound() * sampled.norm() : largest;
    return new Enclosure(value, value).widened(radius);
  }

  private double[] copy(double[] vector) {
    double[] copy = space.pool().takeDirty();
    space.copy(vector, copy);
    return copy;
  }

  /** Where each row's real part, and then any imaginary part, lies in this rank's slice. */
  private int[] places() {
    RowPartition partition = space.partition();
    int parts = space.complex() ? 2 : 1;
    int[] places = new int[parts * query.rows().size()];
    for (int k = 0; k < places.length; k++) {
      long row = query.rows().get(k / parts);
      places[k] =
          partition.owns(row)
              ? (int) (row - partition.first()) + k % parts * partition.localRows()
              : BilinearForms.ELSEWHERE;
    }
    return places;
  }

  private EntrySolution solution(
      double[] parts,
      @Nullable Enclosure form,
      Scaling scaling,
      double errorBound,
      boolean capped) {
    List<EntrySolution.Entry> entries = new ArrayList<>();
    int next = 0;
    for (long row : query.rows()) {
      double re = restored(parts[next++], scaling);
      double im = space.complex() ? restored(parts[next++], scaling) : 0;
      entries.add(new EntrySolution.Entry(row, re, im));
    }
    Status otherwise = capped ? Status.MAX_MATVECS : Status.ROUNDING_LIMITED;
    return new EntrySolution(
        entries,
        form == null ? null : restored(form, scaling),
        errorBound <= task.tol() ? Status.CONVERGED : otherwise,
        errorBound <= Double.MAX_VALUE ? errorBound : Double.MAX_VALUE,
        task.spectrum().certified(),
        space.counters().matvecs(),
        space.pool().peak());
  }

  private static double restored(double value, Scaling scaling) {
    return finite(Math.scalb(value * scaling.norm(), scaling.exponent()));
  }

  private static Enclosure restored(Enclosure form, Scaling scaling) {
    double factor = scaling.norm() * scaling.inputNorm();
    Enclosure scaled =
        new Enclosure(
            finite(Math.scalb(factor * form.lower(), 2 * scaling.exponent())),
            finite(Math.scalb(factor * form.upper(), 2 * scaling.exponent())));
    if (factor > 0 && Math.max(-scaled.lower(), scaled.upper()) < Double.MIN_NORMAL) {
      throw new InputException("the form underflows double precision: scale b up");
    }
    return scaled;
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("the result overflows double precision: scale b down");
    }
    return value;
  }
}
