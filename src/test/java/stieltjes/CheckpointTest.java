package stieltjes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stieltjes.Cases.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import stieltjes.comm.Communicator;
import stieltjes.comm.MpjRanks;
import stieltjes.comm.SingleRank;
import stieltjes.contract.Method;
import stieltjes.contract.Status;
import stieltjes.linalg.Slice;

class CheckpointTest {
  private static final Communicator ALONE = SingleRank.INSTANCE;
  private static final RotatedSpectrum A =
      new RotatedSpectrum(RotatedSpectrum.geometric(30, 1, 30), true, 1);
  private static final double[] B = A.randomVector(2);

  /** Holds whole vectors, which all ranks of one JVM share. */
  private static final class MemoryStore implements CheckpointStore {
    private final double[][] whole = new double[40][2 * A.n];
    private final double interval;
    private volatile Header header;
    private int saves;

    MemoryStore(double interval) {
      this.interval = interval;
    }

    @Override
    public double intervalSeconds() {
      return interval;
    }

    @Override
    public synchronized void save(Header saved, List<Slice> vectors) {
      header = saved;
      saves++;
      for (int k = 0; k < vectors.size(); k++) {
        Slice slice = vectors.get(k);
        for (int i = 0; i < slice.partition().localRows(); i++) {
          whole[k][(int) slice.partition().first() + i] = slice.re(i);
          whole[k][A.n + (int) slice.partition().first() + i] = slice.im(i);
        }
      }
    }

    @Override
    public Optional<Header> find() {
      return Optional.ofNullable(header);
    }

    @Override
    public synchronized void read(List<Slice> into) {
      for (int k = 0; k < into.size(); k++) {
        double[] part = A.slice(into.get(k).partition().ranks(), whole[k]).values();
        System.arraycopy(part, 0, into.get(k).values(), 0, part.length);
      }
    }
  }

  /** Only the last rank asks to stop. */
  private static Solution run(
      Communicator ranks,
      RotatedSpectrum a,
      Options options,
      MemoryStore store,
      long stopAt,
      List<String> notices) {
    AtomicLong matvecs = new AtomicLong();
    Supervision supervision =
        new Supervision(
            progress -> matvecs.set(progress.matvecs()),
            notices::add,
            () -> ranks.rank() == ranks.size() - 1 && matvecs.get() >= stopAt,
            store,
            null,
            false);
    return Driver.of(a.rows(ranks), options, true).solve(a.slice(ranks, B), supervision);
  }

  private static Solution run(Communicator ranks, Options options, MemoryStore store, long stopAt) {
    return run(ranks, A, options, store, stopAt, new ArrayList<>());
  }

  @ParameterizedTest
  @CsvSource({
    "TWO_PASS, 3, 0", "TWO_PASS, 5, 0", "MULTISHIFT, 7, 0", "MULTISHIFT, 20, 0",
    "RESTARTED, 10, 0", "RESTARTED, 10, 3", "EXTENDED, 12, 0", "SHIFT_INVERT, 12, 0"
  })
  void stoppingAnywhereAndResumingGivesTheSameBits(Method method, int budget, int deflate) {
    Options options =
        Options.defaults().function("sqrt").method(method).mMax(budget).deflate(deflate);
    Solution whole = run(ALONE, options, new MemoryStore(1e9), Long.MAX_VALUE);
    for (long stopAt = 1; stopAt < whole.matvecs() - 1; stopAt += 1 + stopAt / 12) {
      MemoryStore store = new MemoryStore(1e9);
      Solution stopped = run(ALONE, options, store, stopAt);
      assertEquals(Status.CANCELLED, stopped.status());
      Solution resumed = run(ALONE, options, store, Long.MAX_VALUE);
      assertArrayEquals(whole.x().values(), resumed.x().values(), "stopped at " + stopAt);
      assertEquals(whole.matvecs(), resumed.matvecs());
      assertEquals(whole.errorBound(), resumed.errorBound());
      assertTrue(resumed.resumedAt() >= stopAt && resumed.vectorsPeak() <= budget);
    }
  }

  @ParameterizedTest
  @EnumSource
  void savingAtEveryStepChangesNothing(Method method) {
    Options options = Options.defaults().method(method);
    MemoryStore eager = new MemoryStore(0);
    double[] saved = run(ALONE, options, eager, Long.MAX_VALUE).x().values();
    assertArrayEquals(
        run(ALONE, options, new MemoryStore(1e9), Long.MAX_VALUE).x().values(), saved);
    assertTrue(eager.saves > 10);
  }

  @ParameterizedTest
  @EnumSource
  void aSolveResumesOnAnotherRankCount(Method method) {
    Options options = Options.defaults().method(method).mMax(12).lambdaMin(1);
    long total = run(ALONE, options, new MemoryStore(1e9), Long.MAX_VALUE).matvecs();
    for (long stopAt : new long[] {total / 4, total * 2 / 3}) {
      MemoryStore store = new MemoryStore(0);
      MpjRanks.check(
          3, ranks -> assertEquals(Status.CANCELLED, run(ranks, options, store, stopAt).status()));
      MpjRanks.check(2, ranks -> assertResumed(A, run(ranks, options, store, Long.MAX_VALUE)));
    }
  }

  /** Outlying eigenvalues amplify the difference in rounding between rank counts. */
  @Test
  void aSecondPassThatCannotBeReplayedOnOtherRanksIsRepeated() {
    RotatedSpectrum a = new RotatedSpectrum(RotatedSpectrum.geometric(30, 1, 1e5), true, 1);
    Options options = Options.defaults().method(Method.TWO_PASS).lambdaMin(1);
    MemoryStore store = new MemoryStore(1e9);
    run(ALONE, a, options, store, 60, new ArrayList<>());
    MpjRanks.check(
        3,
        ranks -> {
          List<String> notices = new ArrayList<>();
          assertResumed(a, run(ranks, a, options, store, Long.MAX_VALUE, notices));
          assertTrue(notices.get(1).contains("repeating"), notices::toString);
        });
  }

  @ParameterizedTest
  @EnumSource
  void aSolveThatRanOutOfMatvecsGoesOnUnderAHigherCap(Method method) {
    Options options = Options.defaults().method(method).mMax(9).lambdaMin(1);
    MemoryStore store = new MemoryStore(0);
    assertEquals(
        Status.MAX_MATVECS, run(ALONE, options.maxMatvecs(30), store, Long.MAX_VALUE).status());
    assertResumed(A, run(ALONE, options, store, Long.MAX_VALUE));
  }

  private static void assertResumed(RotatedSpectrum a, Solution solution) {
    assertTrue(a.error(solution.x(), a.apply(Cases.exact("invsqrt"), B)) <= 1e-8);
    assertEquals(Status.CONVERGED, solution.status());
    assertTrue(solution.resumedAt() > 0);
  }

  @Test
  void aCheckpointOfAnotherSolveIsRefused() {
    Options options = Options.defaults();
    MemoryStore store = new MemoryStore(1e9);
    run(ALONE, options, store, 5);
    for (Options other :
        List.of(options.tol(1e-9), options.function("power:-0.4"), options.shift(1))) {
      assertRefused("other options", () -> run(ALONE, other, store, 5));
    }
    RotatedSpectrum other = new RotatedSpectrum(RotatedSpectrum.geometric(30, 1, 31), true, 1);
    assertRefused("another problem", () -> run(ALONE, other, options, store, 5, new ArrayList<>()));
    Supervision resume = new Supervision(progress -> {}, line -> {}, null, store, null, false);
    Driver driver = Driver.of(A.rows(ALONE), options, true);
    assertRefused("another problem", () -> driver.solve(A.slice(ALONE, A.randomVector(3)), resume));
  }
}
