package stieltjes;

import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.contract.Method;
import stieltjes.contract.Preconditioner;
import stieltjes.contract.Preconditioning;
import stieltjes.function.MatrixFunction;

/** The values behind {@link Options}, which alone changes them, and only in a fresh copy. */
final class Settings {
  MatrixFunction function = MatrixFunction.parse("invsqrt");
  Method method = Method.AUTO;
  double tol = 1e-8;
  int mMax = 32;
  double shift;
  long maxMatvecs = 1_000_000;

  /** NaN where none is given. */
  double lambdaMin = Double.NaN;

  double lambdaMax = Double.NaN;
  double pole = Double.NaN;

  /** 0 leaves the choice to the planner. */
  int restartLength;

  /** −1 leaves the choice to the planner. */
  int deflate = -1;

  Preconditioning preconditioning = Preconditioning.NONE;
  @Nullable Preconditioner preconditioner;
  boolean corrected;
  boolean paperInnerTolerances;

  Settings copy() {
    Settings copy = new Settings();
    copy.function = function;
    copy.method = method;
    copy.tol = tol;
    copy.mMax = mMax;
    copy.shift = shift;
    copy.maxMatvecs = maxMatvecs;
    copy.lambdaMin = lambdaMin;
    copy.lambdaMax = lambdaMax;
    copy.pole = pole;
    copy.restartLength = restartLength;
    copy.deflate = deflate;
    copy.preconditioning = preconditioning;
    copy.preconditioner = preconditioner;
    copy.corrected = corrected;
    copy.paperInnerTolerances = paperInnerTolerances;
    return copy;
  }

  /** The least shift of the function's measure. */
  double t0() {
    return function.part().supportStart();
  }

  boolean preconditioned() {
    return preconditioner != null || preconditioning != Preconditioning.NONE;
  }

  void requireConsistent() {
    if (lambdaMin > lambdaMax) {
      throw new InputException("--lambda-min " + lambdaMin + " is above --lambda-max " + lambdaMax);
    }
    if (restartLength > 0 && deflate >= restartLength) {
      throw new InputException(
          "--deflate " + deflate + " must be less than --restart-length " + restartLength);
    }
  }
}
