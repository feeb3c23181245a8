package stieltjes;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stieltjes.comm.Agreement;
import stieltjes.contract.InputException;
import stieltjes.linalg.RowPartition;
import stieltjes.linalg.Slice;

/**
 * Computes f(A)b for one A and any number of vectors b. It checks and packs the matrix once, and
 * probes its spectrum at most once. A solver serves one thread at a time.
 *
 * <p>With several ranks, every call is collective, and a refusal is thrown on all of them.
 */
public final class Solver {
  private final Driver driver;
  private final @Nullable Listener listener;

  private Solver(Driver driver, @Nullable Listener listener) {
    this.driver = driver;
    this.listener = listener;
  }

  /**
   * Collective. Sets a solver up.
   *
   * @param matrix A; the solver keeps its own, packed copy of any entries
   * @param options the function, the tolerance and the budget
   * @return a solver with no listener
   * @throws InputException if the entries are not finite or not Hermitian, the options disagree, or
   *     the heap is too small
   */
  public static Solver of(Matrix matrix, Options options) {
    long start = System.nanoTime();
    Settings settings = options.settings();
    return new Solver(new Driver(matrix.setUp(settings), settings, start), null);
  }

  /**
   * {@return a solver that shares this one's set-up, and reports to a listener}
   *
   * @param listener hears of every step, and may cancel
   */
  public Solver withListener(Listener listener) {
    return new Solver(driver, listener);
  }

  /**
   * Collective. Solves for a real b. The result is complex if the matrix is.
   *
   * @param b this rank's rows; it is copied
   * @return x with its status, which the caller should check
   * @throws InputException if b has the wrong length or is not finite, f is not defined on the
   *     spectrum, a given bound proves false, or the budget or the heap is too small
   */
  public Result solve(double[] b) {
    return solve(b, false);
  }

  /**
   * Collective. Solves for a complex b, with a real or a complex matrix.
   *
   * @param b this rank's real parts, then its imaginary parts; it is copied
   * @return a complex x with its status, which the caller should check
   * @throws InputException as {@link #solve} does
   */
  public Result solveComplex(double[] b) {
    return solve(b, true);
  }

  private Result solve(double[] b, boolean complex) {
    RowPartition partition = driver.partition();
    int expected = partition.localRows() * (complex ? 2 : 1);
    Agreement.run(
        partition.ranks(),
        () -> {
          if (b.length != expected) {
            throw new InputException(
                "b has length " + b.length + ", but this rank's rows need " + expected);
          }
        });
    return new Result(driver.solve(new Slice(partition, complex, b.clone()), supervision()));
  }

  private Supervision supervision() {
    if (listener == null) {
      return Supervision.NONE;
    }
    Cancellation cancellation = new Cancellation(listener);
    return new Supervision(cancellation, line -> {}, cancellation, null, null, false);
  }

  /** Remembers a listener's wish to stop until the ranks next ask each other. */
  private static final class Cancellation implements Consumer<Progress>, BooleanSupplier {
    private final Listener listener;
    private boolean cancelled;

    Cancellation(Listener listener) {
      this.listener = listener;
    }

    @Override
    public void accept(Progress progress) {
      cancelled = cancelled || !listener.proceed(progress);
    }

    @Override
    public boolean getAsBoolean() {
      return cancelled;
    }
  }
}
