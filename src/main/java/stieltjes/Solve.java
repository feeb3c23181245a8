package stieltjes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.Method;
import stieltjes.contract.Status;
import stieltjes.function.MatrixFunction.Premultiplier;
import stieltjes.linalg.Counters;
import stieltjes.linalg.Slice;
import stieltjes.linalg.VectorSpace;
import stieltjes.method.KrylovMethod;
import stieltjes.method.Outcome;
import stieltjes.method.Snapshot;
import stieltjes.method.Spectrum;
import stieltjes.method.Task;
import stieltjes.plan.Plan;

/** One solve, from b to x: check, probe, plan, scale, run the method, and certify. Collective. */
final class Solve {
  private static final Scaling UNSCALED = new Scaling(0, 1, 1);

  private final Driver driver;
  private final Settings settings;
  private final Workspace workspace;
  private final VectorSpace space;
  private final @Nullable Checkpoints checkpoints;
  private final Supervisor supervisor;
  private final int extraVectors;
  private final double[] b;
  private long resumedAt;

  /** Takes over b. */
  Solve(Driver driver, Slice rhs, Supervision supervision, long start) {
    this.driver = driver;
    this.settings = driver.settings();
    this.workspace = Workspace.of(driver.operand(), settings, rhs.complex());
    this.space = workspace.space();
    this.extraVectors = supervision.reference() == null ? 0 : Reference.VECTORS;
    driver.requireRoom(workspace, driver.minimumVectors(workspace, settings.method), extraVectors);
    double[] values = rhs.values();
    this.b =
        space.pool().adopt(space.complex() == rhs.complex() ? values : withImaginaryParts(values));
    CheckpointStore store = supervision.store();
    this.checkpoints = store == null ? null : checkpoints(store, driver, space, b);
    this.supervisor = new Supervisor(supervision, space, settings.tol, start, checkpoints);
  }

  private static double[] withImaginaryParts(double[] real) {
    return Arrays.copyOf(real, 2 * real.length);
  }

  private static Checkpoints checkpoints(
      CheckpointStore store, Driver driver, VectorSpace space, double[] b) {
    long problem = Fingerprint.ofProblem(driver.operand().checksum(), space, b);
    return new Checkpoints(store, space, problem, Fingerprint.ofOptions(driver.settings()));
  }

  Solution run() {
    int exponent = Scaling.equilibrate(space, b, "the right-hand side");
    Checkpoints.Found found = checkpoints == null ? null : checkpoints.find().orElse(null);
    if (checkpoints == null || found == null) {
      return startingCost() > settings.maxMatvecs
          ? nothing(Status.MAX_MATVECS)
          : start(driver.findSpectrum(workspace, supervisor), exponent);
    }
    resumedAt = found.matvecs();
    supervisor.notice("resuming from the checkpoint at " + resumedAt + " matvecs");
    if (found.stage() instanceof Stage.Probing probing) {
      Snapshot state = checkpoints.load(found);
      return start(
          driver.search().resume(workspace.iterated(), supervisor, probing, state), exponent);
    }
    Stage.Solving stage = (Stage.Solving) found.stage();
    driver.requireRoom(workspace, stage.recipe().vectors(), extraVectors);
    driver.search().settle(stage.spectrum());
    space.pool().release(b);
    return finish(stage, method(stage).resume(task(stage), checkpoints.load(found)));
  }

  /** The fewest matvecs with which a method can be started. */
  private long startingCost() {
    int premultiplication = settings.function.premultiplier() == Premultiplier.NONE ? 0 : 1;
    int probe = driver.search().settled() == null ? workspace.iterated().productsPerSweep() : 0;
    return (long) premultiplication + probe + driver.checkMatvecs();
  }

  private Solution start(@Nullable Spectrum spectrum, int exponent) {
    if (spectrum == null) {
      return nothing(Status.CANCELLED);
    }
    Plan plan = driver.plan(workspace, spectrum.expected());
    Recipe recipe = Recipe.of(plan.estimate(settings.method));
    if (settings.method == Method.AUTO) {
      supervisor.notice("auto chooses " + recipe.method().label() + ": " + plan.reason());
    }
    driver.requireRoom(workspace, recipe.vectors(), extraVectors);
    double inputNorm = space.norm(b);
    double[] rhs = b;
    int gained = 0;
    double norm = inputNorm;
    if (settings.function.premultiplier() != Premultiplier.NONE) {
      rhs = workspace.premultiplied(settings.function.premultiplier(), b);
      gained = Scaling.equilibrate(space, rhs, "the product of the matrix and b");
      norm = space.norm(rhs);
    }
    if (norm == 0) {
      Outcome zero = new Outcome(rhs, Status.CONVERGED, 0);
      return solution(
          zero, recipe.method(), spectrum.certified(), supervisor.trueError(rhs, UNSCALED));
    }
    double noise = Spectrum.ROUNDING_LEVEL * spectrum.expected().upper() * inputNorm;
    if (driver.search().toleratesNullSpace() && Math.scalb(norm, gained) <= noise) {
      supervisor.notice("b lies in the null space to within rounding, so x is taken as 0");
      return nothing(Status.ROUNDING_LIMITED);
    }
    space.scale(1 / norm, rhs);
    Scaling scaling = new Scaling(exponent, inputNorm, Math.scalb(norm, gained));
    Stage.Solving stage = new Stage.Solving(spectrum, recipe, scaling);
    return finish(stage, method(stage).solve(task(stage), rhs));
  }

  private KrylovMethod method(Stage.Solving stage) {
    supervisor.enter(stage);
    space.pool().limit(stage.recipe().vectors());
    return stage
        .recipe()
        .build(settings, driver.preconditioner(), workspace.iterated().borrowedVectors());
  }

  private Task task(Stage.Solving stage) {
    double tol = new InputRounding(settings, driver.operand(), stage).remainder(settings.tol);
    return new Task(
        workspace.iterated(),
        settings.function.part(),
        stage.spectrum(),
        tol,
        settings.maxMatvecs,
        supervisor);
  }

  /** Scales x back, and adds to the method's bound the errors that it could not see. */
  private Solution finish(Stage.Solving stage, Outcome outcome) {
    double[] x = outcome.x();
    double size = space.norm(x);
    double trueError = supervisor.trueError(x, stage.scaling());
    double unseen =
        new InputRounding(settings, driver.operand(), stage).error(outcome.lowest(), size)
            + stage.scaling().restore(space, x, size);
    double bound = Math.min(outcome.errorBound() + unseen, Double.MAX_VALUE);
    boolean vouched = bound <= settings.tol || supervisor.stopsOnTrueError();
    Status status =
        outcome.status() == Status.CONVERGED && !vouched
            ? Status.ROUNDING_LIMITED
            : outcome.status();
    return solution(
        new Outcome(x, status, bound),
        stage.recipe().method(),
        stage.spectrum().certified(),
        trueError);
  }

  /** No method ran, so x is 0, whose relative error is 1. */
  private Solution nothing(Status status) {
    space.zero(b);
    Method method = settings.method == Method.AUTO ? Method.TWO_PASS : settings.method;
    return solution(new Outcome(b, status, 1), method, false, supervisor.trueError(b, UNSCALED));
  }

  private Solution solution(Outcome outcome, Method method, boolean certified, double trueError) {
    Counters counters = space.counters();
    supervisor.report(false, outcome.errorBound(), trueError);
    return new Solution(
        new Slice(space.partition(), space.complex(), outcome.x()),
        outcome.status(),
        method,
        outcome.errorBound(),
        certified,
        counters.matvecs(),
        counters.reductions(),
        space.pool().peak() + workspace.privateVectors(),
        resumedAt,
        trueError,
        Timings.of(space.partition().ranks(), counters, supervisor.seconds()));
  }
}
