package stieltjes.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import stieltjes.comm.MpjRanks;
import stieltjes.comm.SingleRank;

class VectorSpaceTest {
  @Property(tries = 60, seed = "1")
  void combinationsAndRotationsMatchPlainSums(
      @ForAll @IntRange(max = 2500) int length,
      @ForAll @IntRange(min = 1, max = 5) int targetCount,
      @ForAll @IntRange(min = 5, max = 13) int sourceCount) {
    Random random = new Random(length);
    double[][] sources = noise(random, sourceCount, length);
    double[][] weights = noise(random, targetCount, sourceCount);
    double[][] targets = noise(random, targetCount, length);
    double[] keep = noise(random, 1, targetCount)[0];
    double[][] sums = new double[targetCount][length];
    double[][] expected = new double[targetCount][length];
    keep[0] = 0;
    for (int t = 0; t < targetCount; t++) {
      for (int i = 0; i < length; i++) {
        for (int s = 0; s < sourceCount; s++) {
          sums[t][i] += weights[t][s] * sources[s][i];
        }
        expected[t][i] = keep[t] * targets[t][i] + sums[t][i];
      }
    }
    Arrays.fill(targets[0], Double.NaN);
    VectorSpace space = new VectorSpace(RowPartition.even(SingleRank.INSTANCE, length), false, 0);
    space.combine(new Combination(targets, keep, sources, weights));
    space.rotate(sources, weights);
    for (int t = 0; t < targetCount; t++) {
      assertArrayEquals(expected[t], targets[t], 1e-13);
      assertArrayEquals(sums[t], sources[t], 1e-13);
    }
  }

  @Example
  void reductionsSpanTheRanks() {
    MpjRanks.check(
        3,
        ranks -> {
          VectorSpace space = new VectorSpace(RowPartition.even(ranks, 9000), true, 2);
          double[] x = space.pool().take();
          double[] y = space.pool().take();
          Arrays.fill(x, 2);
          Arrays.fill(y, -ranks.rank());
          assertArrayEquals(new double[] {-36_000, 30_000}, space.dots(new double[][] {x, y}, y));
          assertEquals(2, space.largestEntry(y));
          y[0] = ranks.rank() == 1 ? Double.NaN : 0;
          assertEquals(Double.NaN, space.largestEntry(y));
          assertEquals(3, space.counters().reductions());
        });
  }

  @Example
  void thePoolKeepsToItsBudgetAndReusesVectors() {
    VectorPool pool = new VectorPool(3, 2);
    double[] first = pool.adopt(new double[] {1, 2, 3});
    pool.take();
    assertThrows(IllegalStateException.class, pool::take);
    pool.release(first);
    assertThrows(IllegalStateException.class, () -> pool.release(first));
    assertSame(first, pool.take());
    assertArrayEquals(new double[3], first);
    assertEquals(2, pool.peak());
  }

  private static double[][] noise(Random random, int count, int length) {
    double[][] vectors = new double[count][];
    Arrays.setAll(vectors, i -> random.doubles(length, -1, 1).toArray());
    return vectors;
  }
}
