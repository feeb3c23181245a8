package stieltjes.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import stieltjes.comm.Communicator;
import stieltjes.contract.InputException;
import stieltjes.launch.Link.Kind;
import stieltjes.launch.Link.Notice;

/**
 * Decides how a run of several processes ends, since on MPJ's socket devices a lost rank leaves the
 * others waiting for ever. It holds a link to every rank. The first fault or broken link is printed
 * and ends all ranks. It lives in bin/mpjrun.sh's process if there is one, else in rank 0's.
 */
final class Supervisor {
  /** The answer to the right key. The number of ranks follows. */
  static final String WELCOME = "stieltjes ranks: ";

  static final List<Integer> ANY_PORT = List.of(0);
  private static final int MOST_NAMED = 8;

  private final ServerSocket server;
  private final String key;
  private final int ranks;
  private final PeerDirectory directory;

  /** Rank 0 hears the end last, as its exit may take this supervisor along. */
  private final SortedMap<Integer, Link> members = new TreeMap<>(Comparator.reverseOrder());

  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private int secondsSinceArrival;
  private int finished;
  private int worstCode;
  private boolean interrupted;

  private Supervisor(ServerSocket server, String key, int ranks, int processes) {
    this.server = server;
    this.key = key;
    this.ranks = ranks;
    this.directory = new PeerDirectory(processes);
  }

  /**
   * Listens on the first free port, until everyone has arrived.
   *
   * @param processes how many will ask for each other's addresses; 0 if MPJ has started already
   */
  static Supervisor listen(List<Integer> ports, String key, int ranks, int processes) {
    String problem = "";
    for (int port : ports) {
      try {
        var server = new ServerSocket(port, ranks + processes);
        var supervisor = new Supervisor(server, key, ranks, processes);
        Background.start(supervisor::accept);
        Background.start(supervisor::watchArrivals);
        return supervisor;
      } catch (IOException e) {
        problem = e.toString();
      }
    }
    throw new InputException("cannot listen for ranks on any port of " + ports + ": " + problem);
  }

  /** Collective. Starts one on rank 0 of a run that MPJ's own launcher has started. */
  static Contact onRankZero(Communicator ranks, LauncherWords words) throws IOException {
    String contact = "";
    if (ranks.rank() == 0) {
      Supervisor supervisor = listen(ANY_PORT, UUID.randomUUID().toString(), ranks.size(), 0);
      // The other ranks know this host by the address that faces the launcher. This sends nothing.
      try (DatagramSocket route = new DatagramSocket()) {
        route.connect(InetAddress.getByName(words.serverName()), supervisor.server.getLocalPort());
        contact = supervisor.contact(route.getLocalAddress()).text();
      }
    }
    return Contact.parse(new String(ranks.broadcast(contact.getBytes(UTF_8), 0), UTF_8));
  }

  Contact contact(InetAddress address) {
    return new Contact(address.getHostAddress(), server.getLocalPort(), key);
  }

  /** Blocks until the run has ended, well or not. */
  int exitCode() {
    return exitCode.join();
  }

  /** Asks every rank for a checkpoint. */
  synchronized void interrupt() {
    interrupted = true;
    tellAll(Kind.INTERRUPT, 0);
  }

  /** Ends the run, unless it has ended. */
  synchronized void fail(Fault fault) {
    if (!exitCode.isDone()) {
      fault.print();
      end(Kind.ABORT, fault.code());
    }
  }

  private void accept() {
    try {
      while (true) {
        Socket socket = server.accept();
        Background.start(() -> serve(socket));
      }
    } catch (IOException e) {
      if (!server.isClosed()) {
        fail(new Fault("cannot take in all " + ranks + " ranks: " + e.getMessage()));
      }
    }
  }

  private void serve(Socket socket) {
    try (Link link = new Link(socket)) {
      // MPJ calls only once, however busy its host is.
      socket.setSoTimeout(1000 * TimeLimit.STARTUP.seconds());
      String greeting = link.readText();
      if (greeting.equals(PeerDirectory.GREETING)) {
        directory.answer(link, this::closeIfAllArrived);
      } else if (greeting.equals(key)) {
        link.writeText(WELCOME + ranks);
        int rank = link.receive().number();
        if (admit(rank, link)) {
          follow(rank, link);
        }
      }
    } catch (InputException e) {
      fail(Fault.refusal(e));
    } catch (IOException expected) {
      // A stranger, or a rank that will call again.
    }
  }

  private synchronized boolean admit(int rank, Link link) {
    if (rank < 0 || rank >= ranks || members.putIfAbsent(rank, link) != null) {
      return false;
    }
    if (exitCode.isDone()) {
      link.send(Kind.ABORT, exitCode());
    } else if (interrupted) {
      link.send(Kind.INTERRUPT, 0);
    }
    if (members.size() == ranks) {
      tellAll(Kind.ARRIVED, ranks);
    }
    secondsSinceArrival = 0;
    closeIfAllArrived();
    return true;
  }

  private void follow(int rank, Link link) {
    try {
      while (true) {
        Notice notice = link.receive();
        switch (notice.kind()) {
          case OUTPUT -> System.out.writeBytes(notice.body());
          case DONE -> finish(notice.number());
          case FAULT -> fail(new Fault(notice.number(), new String(notice.body(), UTF_8)));
          default -> throw new IOException("unexpected " + notice.kind());
        }
      }
    } catch (IOException e) {
      String host = link.socket().getInetAddress().getHostAddress();
      fail(new Fault("rank " + rank + " on " + host + " was lost: " + Link.explain(e)));
    }
  }

  private synchronized void finish(int code) {
    worstCode = Math.max(worstCode, code);
    if (++finished == ranks && !exitCode.isDone()) {
      end(Kind.RELEASE, worstCode);
    }
  }

  private void end(Kind order, int code) {
    System.out.flush();
    tellAll(order, code);
    exitCode.complete(code);
  }

  private void tellAll(Kind kind, int number) {
    members.values().forEach(link -> link.send(kind, number));
  }

  private synchronized void closeIfAllArrived() {
    if (members.size() == ranks && directory.isComplete()) {
      try {
        server.close();
      } catch (IOException e) {
        fail(new Fault("cannot close port " + server.getLocalPort() + ": " + e.getMessage()));
      }
    }
  }

  /** The limit counts from the latest arrival, so a large job may start as slowly as it must. */
  private void watchArrivals() {
    while (mayWaitLonger()) {
      Background.pause(1000);
    }
    requireAllArrived();
  }

  private synchronized boolean mayWaitLonger() {
    return members.size() < ranks && secondsSinceArrival++ < TimeLimit.STARTUP.seconds();
  }

  private synchronized void requireAllArrived() {
    List<Integer> missing =
        IntStream.range(0, ranks).filter(rank -> !members.containsKey(rank)).boxed().toList();
    if (!missing.isEmpty()) {
      List<String> named = missing.stream().limit(MOST_NAMED).map(rank -> "rank " + rank).toList();
      String more =
          missing.size() > MOST_NAMED ? " and " + (missing.size() - MOST_NAMED) + " more" : "";
      fail(
          new Fault(
              String.join(", ", named) + more + " did not arrive within " + TimeLimit.STARTUP));
    }
  }
}
