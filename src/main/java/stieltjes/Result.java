package stieltjes;

import stieltjes.contract.Method;
import stieltjes.contract.Status;

/** What a solve gives. All but x is the same on every rank. */
public final class Result {
  private final Solution solution;

  Result(Solution solution) {
    this.solution = solution;
  }

  /**
   * This rank's rows of x, in an array that is the caller's to keep.
   *
   * @return the entries, or for a complex x all real parts and then all imaginary parts
   */
  public double[] x() {
    return solution.x().values();
  }

  /** {@return whether x is complex, as it is if A or b is} */
  public boolean complex() {
    return solution.x().complex();
  }

  /** {@return why the solve ended} */
  public Status status() {
    return solution.status();
  }

  /** {@return whether x is within the tolerance} */
  public boolean converged() {
    return status() == Status.CONVERGED;
  }

  /** {@return a bound on ‖x − f(A)b‖/‖f(A)b‖} */
  public double errorBound() {
    return solution.errorBound();
  }

  /** {@return whether the error bound rests on a given or proved λmin, and not on an estimate} */
  public boolean certified() {
    return solution.certified();
  }

  /** {@return the method that ran} */
  public Method method() {
    return solution.method();
  }

  /** {@return the products with A, those of any probe included} */
  public long matvecs() {
    return solution.matvecs();
  }

  /** {@return the sums over all ranks} */
  public long reductions() {
    return solution.reductions();
  }

  /** {@return the most vectors of length N that were alive at once} */
  public int vectorsPeak() {
    return solution.vectorsPeak();
  }

  /** {@return the time taken; the first solve counts the solver's set-up too} */
  public double seconds() {
    return solution.timings().solve();
  }

  @Override
  public String toString() {
    return status().label()
        + (" by " + method().label() + " after " + matvecs() + " matvecs, with ")
        + ((certified() ? "certified" : "estimated") + " error bound " + (float) errorBound());
  }
}
