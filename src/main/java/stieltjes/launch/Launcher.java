package stieltjes.launch;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import stieltjes.contract.InputException;

/** Finds out how this process was started, runs its ranks, and exits. */
public final class Launcher {
  /** Set by {@link MpjRun} for the ranks that it starts. */
  static final String SUPERVISOR_PROPERTY = "stieltjes.supervisor";

  private final Program program;
  private final Arguments arguments;
  private final AtomicBoolean interrupted = new AtomicBoolean();

  private Launcher(Program program, Arguments arguments) {
    this.program = program;
    this.arguments = arguments;
  }

  /** Does not return. */
  public static void run(String[] args, Program program) {
    try {
      VectorModule.loadIfAsked();
      Exit.with(new Launcher(program, Arguments.parse(List.of(args))).start());
    } catch (InputException e) {
      Exit.fail(Fault.refusal(e));
    }
  }

  private int start() {
    if (arguments.checkpoints()) {
      Signals.trap(() -> interrupted.set(true));
    }
    if (arguments.words().isPresent()) {
      return underMpjLauncher(arguments.words().get());
    }
    int threads = arguments.ranks();
    Optional<SlurmStep> step = SlurmStep.of(System.getenv());
    if (step.isPresent()) {
      return underSrun(step.get(), threads);
    }
    if (threads == 1) {
      return rank(0).runAlone();
    }
    return onThreads(threads, i -> rank(i).run(LauncherWords.sharedMemory(i, threads)));
  }

  private int underMpjLauncher(LauncherWords words) {
    Rank rank = rank(words.rank());
    String supervisor = System.getProperty(SUPERVISOR_PROPERTY);
    if (supervisor != null) {
      rank.attach(List.of(Contact.parse(supervisor)));
    }
    if (System.getProperty("sun.java.command", "").startsWith("runtime.")) {
      rank.endWithParentProcess();
    }
    return rank.run(words);
  }

  private int underSrun(SlurmStep step, int threads) {
    if (step.task() == 0) {
      Supervisor.listen(step.ports(), step.key(), step.tasks() * threads, step.tasks());
    }
    return onThreads(
        threads,
        i -> {
          Rank rank = rank(step.task() * threads + i);
          Contact contact = rank.attach(step.contacts());
          return rank.run(LauncherWords.network(i, threads, step.task(), step.tasks(), contact));
        });
  }

  private Rank rank(int number) {
    return new Rank(number, program, arguments.rest(), interrupted);
  }

  private static int onThreads(int count, IntUnaryOperator body) {
    AtomicInteger code = new AtomicInteger();
    try {
      for (Thread thread :
          MpjExpress.startThreads(
              count, i -> code.accumulateAndGet(body.applyAsInt(i), Math::max))) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return code.get();
  }
}
