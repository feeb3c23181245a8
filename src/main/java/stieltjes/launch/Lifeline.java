package stieltjes.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Semaphore;
import stieltjes.launch.Link.Kind;
import stieltjes.launch.Link.Notice;

/** A rank's side of its link to the {@link Supervisor}. If that breaks, the process exits. */
final class Lifeline {
  private static final int CONNECT_MILLIS = 3000;
  private static final int LAST_WORD_MILLIS = 2000;

  private final Link link;
  private final Contact contact;
  private final boolean isLastRank;
  private final Semaphore complete = new Semaphore(0);
  private final Semaphore released = new Semaphore(0);

  private Lifeline(Link link, Contact contact, boolean isLastRank) {
    this.link = link;
    this.contact = contact;
    this.isLastRank = isLastRank;
  }

  /** Tries the candidates until the start-up limit, and exits if none is this run's supervisor. */
  static Lifeline connect(List<Contact> candidates, int rank, Runnable onInterrupt) {
    try {
      Lifeline lifeline = TimeLimit.STARTUP.retry(() -> greetAny(candidates, rank));
      Background.start(() -> lifeline.listen(rank, onInterrupt));
      return lifeline;
    } catch (IOException e) {
      Exit.fail(
          new Fault(
              "rank %s gave up after %s: rank 0 or the launcher never answered on %s, port %s (%s)"
                  .formatted(
                      rank,
                      TimeLimit.STARTUP,
                      candidates.get(0).host(),
                      candidates.get(0).port(),
                      e)));
      throw new UncheckedIOException(e);
    }
  }

  private static Lifeline greetAny(List<Contact> candidates, int rank) throws IOException {
    for (Contact contact : candidates.subList(0, candidates.size() - 1)) {
      try {
        return greet(contact, rank);
      } catch (IOException expected) {
        // Not up yet, or that port was taken.
      }
    }
    return greet(candidates.get(candidates.size() - 1), rank);
  }

  private static Lifeline greet(Contact contact, int rank) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(contact.host(), contact.port()), CONNECT_MILLIS);
      Link link = new Link(socket);
      link.writeText(contact.key());
      String welcome = link.readText();
      if (!welcome.startsWith(Supervisor.WELCOME)) {
        throw new IOException("another program listens there");
      }
      link.send(Kind.ARRIVED, rank);
      return new Lifeline(link, contact, welcome.equals(Supervisor.WELCOME + (rank + 1)));
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  Contact contact() {
    return contact;
  }

  /** Standard output by way of the supervisor, since MPJ's daemon mixes it with standard error. */
  PrintStream output() {
    var lines =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void flush() {
            if (size() > 0) {
              link.send(Kind.OUTPUT, 0, toByteArray());
              reset();
            }
          }
        };
    return new PrintStream(lines, true, UTF_8);
  }

  /** Collective. Returns once every rank has reached the supervisor. */
  void awaitEveryone() {
    complete.acquireUninterruptibly();
  }

  /** Collective. Returns once every rank has finished. */
  void finish(int code) {
    link.send(Kind.DONE, code);
    released.acquireUninterruptibly();
  }

  /** Does not return: the supervisor answers with the order to exit. */
  void fail(Fault fault) {
    link.send(Kind.FAULT, fault.code(), fault.message().getBytes(UTF_8));
    Exit.await();
  }

  private void listen(int rank, Runnable onInterrupt) {
    try {
      while (true) {
        Notice notice = link.receive();
        switch (notice.kind()) {
          case ARRIVED -> complete.release();
          case INTERRUPT -> onInterrupt.run();
          case ABORT -> Exit.abort(notice.number());
          case RELEASE -> {
            released.release();
            return;
          }
          default -> throw new IOException("unexpected " + notice.kind());
        }
      }
    } catch (IOException e) {
      // One rank speaks for all: the one least likely to have shared a node with rank 0.
      if (isLastRank) {
        Exit.fail(new Fault("rank 0 or the launcher was lost: " + Link.explain(e)));
      }
      // That rank may be a thread of this process, which an exit would cut short.
      Background.pause(LAST_WORD_MILLIS);
      Exit.abort(Fault.INTERNAL);
    } catch (OutOfMemoryError e) {
      Exit.fail(Fault.on(rank, e));
    }
  }
}
