package stieltjes.launch;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import stieltjes.comm.Communicator;
import stieltjes.comm.SingleRank;
import stieltjes.comm.Transport;
import stieltjes.comm.TransportCommunicator;
import stieltjes.comm.TransportException;

/** One rank, from start to exit code. Any fault on it ends the whole run. */
final class Rank {
  /** A failed message is most often an echo, so its true cause gets this long to be told first. */
  private static final int ECHO_MILLIS = 3000;

  private final int number;
  private final Program program;
  private final List<String> arguments;
  private final AtomicBoolean interrupted;
  private volatile @Nullable Lifeline lifeline;

  Rank(int number, Program program, List<String> arguments, AtomicBoolean interrupted) {
    this.number = number;
    this.program = program;
    this.arguments = arguments;
    this.interrupted = interrupted;
  }

  /**
   * Collective. Joins the supervisor that answers at one of these places, and returns that place.
   */
  Contact attach(List<Contact> candidates) {
    Lifeline joined = Lifeline.connect(candidates, number, () -> interrupted.set(true));
    lifeline = joined;
    joined.awaitEveryone();
    return joined.contact();
  }

  /** MPJ's launcher and daemon leave their children running when they are killed. */
  void endWithParentProcess() {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    Background.start(
        () -> {
          while (Background.pause(1000)) {
            if (!ProcessHandle.current().parent().equals(parent)) {
              fail(new Fault("rank " + number + " lost the launcher or daemon that started it"));
            }
          }
        });
  }

  int runAlone() {
    try {
      return runProgram(SingleRank.INSTANCE);
    } catch (RuntimeException | Error e) {
      return fail(e);
    }
  }

  /** Collective. */
  int run(LauncherWords words) {
    // MPJ receives on threads of its own, whose death would leave this one waiting.
    Thread.setDefaultUncaughtExceptionHandler((thread, e) -> fail(e));
    try {
      Transport transport = words.usesSockets() ? joinInTime(words) : MpjExpress.join(words);
      int code = runProgram(new TransportCommunicator(transport));
      Thread deadline = code == Fault.BAD_INPUT ? expectOthersToRefuse() : null;
      if (lifeline == null) {
        transport.finish();
      } else {
        lifeline.finish(code);
      }
      if (deadline != null) {
        deadline.interrupt();
      }
      return code;
    } catch (IOException | RuntimeException | Error e) {
      return fail(e);
    }
  }

  private Transport joinInTime(LauncherWords words) throws IOException {
    // Every process connects to every other, so each adds a second.
    int seconds = TimeLimit.STARTUP.seconds() + words.processes();
    Fault late =
        new Fault("rank " + number + " did not reach all other ranks within " + seconds + " s");
    Thread deadline = Background.after(seconds, () -> fail(late));
    Transport transport = MpjExpress.join(words);
    if (lifeline == null) {
      attach(List.of(Supervisor.onRankZero(new TransportCommunicator(transport), words)));
    }
    deadline.interrupt();
    return transport;
  }

  /** Bad input is refused on all ranks at once. If it was not, the others would wait for ever. */
  private Thread expectOthersToRefuse() {
    Fault alone = new Fault("rank " + number + " refused its input, but other ranks went on");
    return Background.after(TimeLimit.SILENCE.seconds(), () -> fail(alone));
  }

  private int runProgram(Communicator ranks) {
    PrintStream out = lifeline == null ? System.out : lifeline.output();
    String[] args = arguments.toArray(new String[0]);
    int code = program.run(args, ranks, out, System.err, interrupted::get);
    out.flush();
    return code;
  }

  private int fail(Throwable cause) {
    if (cause instanceof TransportException) {
      Background.pause(ECHO_MILLIS);
    }
    try {
      return fail(Fault.on(number, cause));
    } finally {
      // Reached only if there was no memory left even for the message.
      Runtime.getRuntime().halt(Fault.INTERNAL);
    }
  }

  /** Does not return. */
  private int fail(Fault fault) {
    if (lifeline == null) {
      Exit.fail(fault);
    } else {
      lifeline.fail(fault);
    }
    return fault.code();
  }
}
