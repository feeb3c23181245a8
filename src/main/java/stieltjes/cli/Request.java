package stieltjes.cli;

import java.util.List;
import stieltjes.Options;
import stieltjes.comm.Agreement;
import stieltjes.contract.InputException;
import stieltjes.contract.Method;
import stieltjes.contract.Preconditioning;
import stieltjes.function.MatrixFunction;
import stieltjes.io.OutputPaths;
import stieltjes.io.read.Location;
import stieltjes.io.read.Problem;
import stieltjes.io.text.RationalReader;

/** The options that say what to compute and how, read into the library's {@link Options}. */
final class Request {
  static final Flag FUNCTION =
      new Flag(
          "function",
          "F",
          "invsqrt (default), power:P with -1 < P < 1, sqrt, log1p-over-z, log1p, log, sign or rational:FILE");
  static final Flag METHOD =
      new Flag(
          "method",
          "M",
          "auto (default), two-pass, multishift, restarted, extended or shift-invert");
  static final Flag TOL =
      new Flag("tol", "T", "the relative error allowed, in the 2-norm (default 1e-8)");
  static final Flag M_MAX =
      new Flag("m-max", "M", "the most vectors of length N held at once (default 32)");
  static final Flag LAMBDA_MIN =
      new Flag(
          "lambda-min",
          "A",
          "a lower bound on the spectrum after the shift, or for sign on its absolute values; it certifies the result (default: from the file, else found)");
  static final Flag LAMBDA_MAX = new Flag("lambda-max", "B", "an upper bound, likewise");
  static final Flag SHIFT = new Flag("shift", "S", "use A + S*I (default 0)");
  static final Flag MAX_MATVECS =
      new Flag(
          "max-matvecs",
          "N",
          "a cap on the products with A for each right-hand side (default 1e6)");
  private static final Flag RESTART_LENGTH =
      new Flag(
          "restart-length", "M", "restarted: basis vectors in a cycle (default: from the budget)");
  private static final Flag DEFLATE =
      new Flag(
          "deflate", "L", "restarted: Ritz vectors kept at a restart (default: from the budget)");
  private static final Flag PRECONDITIONER =
      new Flag("preconditioner", "P", "extended, shift-invert: none (default), jacobi or ichol");
  private static final Flag POLE =
      new Flag(
          "pole", "XI", "shift-invert: solve with A - XI*I (default -sqrt(lambda_min*lambda_max))");
  private static final Flag CORRECTED =
      new Flag("corrected", "", "shift-invert: use the corrected approximation");
  private static final Flag PAPER_TOLERANCES =
      new Flag(
          "paper-inner-tolerances", "", "extended, shift-invert: use the paper's inner tolerances");

  /** What is to be computed. */
  static final List<Flag> TASK_FLAGS =
      List.of(FUNCTION, TOL, SHIFT, LAMBDA_MIN, LAMBDA_MAX, MAX_MATVECS);

  /** Those, and all that tunes the methods; only {@link #METHOD} is left out. */
  static final List<Flag> FLAGS =
      Usage.flags(
          TASK_FLAGS,
          M_MAX,
          RESTART_LENGTH,
          DEFLATE,
          PRECONDITIONER,
          POLE,
          CORRECTED,
          PAPER_TOLERANCES);

  private final Arguments arguments;
  private final MatrixFunction function;
  private final Options options;

  /** Collective. Refuses what is out of range, before any matrix is read. */
  Request(Arguments arguments, Launch launch) {
    this.arguments = arguments;
    function = parseFunction(arguments.text(FUNCTION).orElse("invsqrt"), launch);
    options = tuned(task(Options.defaults().function(function)));
  }

  private static MatrixFunction parseFunction(String text, Launch launch) {
    if (text.startsWith(MatrixFunction.RATIONAL_PREFIX)) {
      Location poles = poles(text);
      return Agreement.get(
          launch.ranks(),
          () -> MatrixFunction.of(text, RationalReader.read(poles.file(), poles.name())));
    }
    if (!text.startsWith("power:") && !MatrixFunction.NAMES.contains(text)) {
      throw Spelling.unknown(FUNCTION.toString(), text, MatrixFunction.NAMES);
    }
    return MatrixFunction.parse(text);
  }

  private static Location poles(String function) {
    return Location.parse(function.substring(MatrixFunction.RATIONAL_PREFIX.length()));
  }

  private Options task(Options given) {
    Options task = given.tol(tol()).shift(shift());
    task = arguments.apply(LAMBDA_MIN, task, Options::lambdaMin);
    task = arguments.apply(LAMBDA_MAX, task, Options::lambdaMax);
    return arguments.has(MAX_MATVECS)
        ? task.maxMatvecs(arguments.whole(MAX_MATVECS, 1, Long.MAX_VALUE, 0))
        : task;
  }

  private Options tuned(Options task) {
    Options tuned =
        task.method(arguments.choice(METHOD, Method.AUTO, Method::label))
            .preconditioner(
                arguments.choice(PRECONDITIONER, Preconditioning.NONE, Preconditioning::label))
            .mMax(mMax())
            .corrected(arguments.has(CORRECTED))
            .paperInnerTolerances(arguments.has(PAPER_TOLERANCES));
    tuned = arguments.applyWhole(RESTART_LENGTH, tuned, Options::restartLength);
    tuned = arguments.applyWhole(DEFLATE, tuned, Options::deflate);
    return arguments.apply(POLE, tuned, Options::pole);
  }

  /** Keeps outputs from overwriting a rational function's file. */
  void protect(OutputPaths paths) {
    String name = function.name();
    if (name.startsWith(MatrixFunction.RATIONAL_PREFIX)) {
      paths.input("the function's file", poles(name).file());
    }
  }

  MatrixFunction function() {
    return function;
  }

  double tol() {
    return arguments.number(TOL).orElse(1e-8);
  }

  int mMax() {
    return (int) arguments.whole(M_MAX, 0, Integer.MAX_VALUE, 32);
  }

  double shift() {
    return arguments.number(SHIFT).orElse(0);
  }

  /** Only what the command line says. */
  Options options() {
    return options;
  }

  /** With the bounds of the matrix's file, shifted, where the command line gives none. */
  Options options(Problem problem) {
    double lower = problem.lambdaMin().orElse(Double.NEGATIVE_INFINITY) + shift();
    double upper = problem.lambdaMax().orElse(Double.POSITIVE_INFINITY) + shift();
    if (function.squared()) {
      // The bounds on |λ| that those on λ imply.
      double least = Math.max(lower, -upper);
      upper = Math.max(-lower, upper);
      lower = least;
    }
    Options bounded = options;
    if (!arguments.has(LAMBDA_MIN) && lower > 0) {
      bounded = bounded.lambdaMin(lower);
    }
    if (!arguments.has(LAMBDA_MAX) && upper > 0 && Double.isFinite(upper)) {
      bounded = bounded.lambdaMax(upper);
    }
    return bounded;
  }

  /** The solver speaks of a false bound by its option, even if it was the file that gave it. */
  InputException withSourceOfBounds(InputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    for (Flag bound : List.of(LAMBDA_MIN, LAMBDA_MAX)) {
      if (message.startsWith(bound.toString()) && !arguments.has(bound)) {
        String attribute = bound.name().replace('-', '_');
        return new InputException(
            message + " (this bound is the file's attribute " + attribute + ")", refusal);
      }
    }
    return refusal;
  }
}
