package stieltjes.comm;

import static org.junit.jupiter.api.Assumptions.abort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import stieltjes.contract.InputException;
import stieltjes.launch.LauncherWords;
import stieltjes.launch.MpjExpress;

/** Runs test code on real MPJ ranks: threads of this JVM, on the shared-memory device. */
public final class MpjRanks {
  /** What one rank does. */
  @FunctionalInterface
  public interface Body<T> {
    T apply(Communicator ranks) throws Exception;
  }

  /** What one rank checks. */
  @FunctionalInterface
  public interface Check {
    void accept(Communicator ranks) throws Exception;
  }

  private static final int PATIENCE_SECONDS = 180;

  /** Starting MPJ takes far longer than most tests, so ranks that ended well are used again. */
  private static final Map<Integer, MpjRanks> IDLE = new HashMap<>();

  private final List<BlockingQueue<Consumer<Communicator>>> inboxes = new ArrayList<>();
  private final List<Thread> threads;
  private final CompletableFuture<Void> failure = new CompletableFuture<>();

  private MpjRanks(int size) {
    for (int rank = 0; rank < size; rank++) {
      inboxes.add(new LinkedBlockingQueue<>());
    }
    threads = MpjExpress.startThreads(size, this::serve);
  }

  /** Each rank's value, in rank order. The first throwable on any rank is thrown here as it is. */
  public static synchronized <T> List<T> run(int size, Body<T> body) {
    assumeMpj();
    MpjRanks ranks = IDLE.containsKey(size) ? IDLE.remove(size) : new MpjRanks(size);
    List<T> values = ranks.call(body);
    IDLE.put(size, ranks);
    return values;
  }

  /** As {@link #run}, for a body with no value. */
  public static void check(int size, Check check) {
    run(
        size,
        ranks -> {
          check.accept(ranks);
          return true;
        });
  }

  /** Skips the calling test in a build without MPJ Express. */
  public static void assumeMpj() {
    try {
      MpjExpress.home();
    } catch (InputException e) {
      abort(e.getMessage());
    }
  }

  private void serve(int rank) {
    try {
      var words = LauncherWords.sharedMemory(rank, inboxes.size());
      Communicator ranks = new TransportCommunicator(MpjExpress.join(words));
      while (!failure.isDone()) {
        inboxes.get(rank).take().accept(ranks);
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      failure.completeExceptionally(e);
    }
  }

  private <T> List<T> call(Body<T> body) {
    List<CompletableFuture<T>> values = new ArrayList<>();
    for (BlockingQueue<Consumer<Communicator>> inbox : inboxes) {
      CompletableFuture<T> value = new CompletableFuture<>();
      values.add(value);
      inbox.add(
          ranks -> {
            try {
              value.complete(body.apply(ranks));
            } catch (Exception e) {
              failure.completeExceptionally(e);
            }
          });
    }
    var all = CompletableFuture.allOf(values.toArray(CompletableFuture[]::new));
    try {
      CompletableFuture.anyOf(all, failure).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      return values.stream().map(CompletableFuture::join).toList();
    } catch (ExecutionException e) {
      throw abandon(e.getCause());
    } catch (TimeoutException | InterruptedException e) {
      throw abandon(new AssertionError("the ranks did not finish:" + whereabouts(), e));
    }
  }

  private RuntimeException abandon(Throwable cause) {
    threads.forEach(Thread::interrupt);
    if (cause instanceof Error error) {
      throw error;
    }
    return cause instanceof RuntimeException e ? e : new IllegalStateException(cause);
  }

  private String whereabouts() {
    StringBuilder text = new StringBuilder();
    for (Thread thread : threads) {
      text.append('\n').append(thread.getName());
      for (StackTraceElement frame : thread.getStackTrace()) {
        text.append("\n\tat ").append(frame);
      }
    }
    return text.toString();
  }
}
