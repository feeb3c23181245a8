package stieltjes.launch;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What an MPJ launcher puts before a program's arguments, for {@code MPI.Init}.
 *
 * <pre>
 * RANK RANKS smpdev
 * RANK SETTINGS niodev
 * THREAD THREADS hybdev RANKS PROCESSES PROCESS SETTINGS niodev
 * </pre>
 */
public record LauncherWords(List<String> words) {
  /** Messages up to this many bytes go out at once, with no handshake. */
  static final int PROTOCOL_SWITCH_LIMIT = 4 << 20;

  private static final Set<String> DEVICES =
      Set.of("smpdev", "niodev", "hybdev", "mxdev", "native");

  /** The words that lead these arguments, if a launcher put any there. */
  static Optional<LauncherWords> leading(List<String> arguments) {
    if (arguments.size() < 3
        || !DEVICES.contains(arguments.get(2))
        || !arguments.get(0).matches("\\d+")) {
      return Optional.empty();
    }
    int count = arguments.get(2).equals("hybdev") ? 8 : 3;
    return arguments.size() < count
        ? Optional.empty()
        : Optional.of(new LauncherWords(arguments.subList(0, count)));
  }

  public static LauncherWords sharedMemory(int rank, int ranks) {
    return of(rank, ranks, "smpdev");
  }

  /** For one of equally large processes that meet at a supervisor. */
  static LauncherWords network(int thread, int threads, int process, int processes, Contact at) {
    String settings = settings(processes, PROTOCOL_SWITCH_LIMIT) + server(at.host(), at.port());
    return threads == 1
        ? of(process, settings, "niodev")
        : of(
            thread, threads, "hybdev", threads * processes, processes, process, settings, "niodev");
  }

  static String settings(int processes, int switchLimit) {
    return "#Number of Processes;" + processes + ";#Protocol Switch Limit;" + switchLimit;
  }

  static String server(String host, int port) {
    return ";#Server Name;" + host + ";#Server Port;" + port;
  }

  private static LauncherWords of(Object... words) {
    String[] texts = new String[words.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = words[i].toString();
    }
    return new LauncherWords(List.of(texts));
  }

  /** Whether ranks are processes joined by MPJ's sockets, which hide the loss of a peer. */
  boolean usesSockets() {
    return isHybrid() || words.get(2).equals("niodev");
  }

  /** Under hybdev the threads are dealt out in blocks, and the first blocks are the longer. */
  int rank() {
    if (!isHybrid()) {
      return number(0);
    }
    int processes = number(4);
    int process = number(5);
    return process * (number(3) / processes) + Math.min(process, number(3) % processes) + number(0);
  }

  int ranksInJvm() {
    return isHybrid() || words.get(2).equals("smpdev") ? number(1) : 1;
  }

  /** The host at which the processes meet. Only for devices that use sockets. */
  String serverName() {
    List<String> settings = List.of(words.get(isHybrid() ? 6 : 1).split(";"));
    return settings.get(settings.indexOf("#Server Name") + 1);
  }

  private boolean isHybrid() {
    return words.get(2).equals("hybdev");
  }

  private int number(int position) {
    return Integer.parseInt(words.get(position));
  }
}
