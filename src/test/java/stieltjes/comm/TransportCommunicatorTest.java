package stieltjes.comm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportCommunicatorTest {
  @Property(tries = 40, seed = "1")
  void sumsAreRightAndHaveTheSameBitsOnEveryRankAndRun(
      @ForAll @IntRange(min = 1, max = 7) int size,
      @ForAll @IntRange(max = 9) int count,
      @ForAll long seed) {
    double[][] terms = new double[size][];
    Arrays.setAll(terms, rank -> new Random(seed + rank).doubles(count + 1, -1, 1).toArray());
    MpjRanks.Body<double[]> sum =
        ranks -> {
          double[] values = terms[ranks.rank()].clone();
          ranks.sum(values, count);
          assertEquals(terms[ranks.rank()][count], values[count]);
          return Arrays.copyOf(values, count);
        };

    double[] first = MpjRanks.run(size, sum).get(0);

    MpjRanks.run(size, sum).forEach(again -> assertArrayEquals(first, again));
    for (int i = 0; i < count; i++) {
      BigDecimal exact = BigDecimal.ZERO;
      for (double[] term : terms) {
        exact = exact.add(new BigDecimal(term[i]));
      }
      assertEquals(exact.doubleValue(), first[i], 4e-15);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void nanOnAnyRankWinsTheMaximum(int size) {
    for (int holder = 0; holder < size; holder++) {
      int withNan = holder;
      MpjRanks.check(
          size,
          ranks -> {
            double[] values = {ranks.rank() == withNan ? Double.NaN : 1, ranks.rank() - 10};
            ranks.max(values, 2);
            assertArrayEquals(new double[] {Double.NaN, size - 11}, values);
          });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7})
  void gatherAllToAllAndBroadcastPutEachValueInItsPlace(int size) {
    MpjRanks.check(
        size,
        ranks -> {
          int me = ranks.rank();
          assertEquals(size, ranks.ranksInJvm());
          assertArrayEquals(
              LongStream.range(0, 2L * size).toArray(), ranks.allGather(2L * me, 2L * me + 1));
          assertArrayEquals(
              IntStream.range(0, size).map(from -> 100 * from + me).toArray(),
              ranks.allToAll(IntStream.range(0, size).map(to -> 100 * me + to).toArray()));
          for (int root = 0; root < size; root++) {
            assertArrayEquals(bytesOf(root), ranks.broadcast(bytesOf(me), root));
          }
        });
  }

  private static byte[] bytesOf(int rank) {
    byte[] bytes = new byte[9001 * rank];
    new Random(rank).nextBytes(bytes);
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 15_999, 16_000, 16_001, 100_000})
  void messagesKeepTheirOffsetsAndOrderAcrossCollectives(int count) {
    double[] sent = new Random(count).doubles(count + 3).toArray();
    MpjRanks.check(
        2,
        ranks -> {
          int peer = 1 - ranks.rank();
          double[] values = new double[count + 2];
          long[] tail = new long[1];
          var sends =
              List.of(ranks.send(sent, 3, count, peer), ranks.send(new long[] {7}, 0, 1, peer));
          ranks.barrier();
          ranks.receive(values, 1, count, peer).await();
          ranks.receive(tail, 0, 1, peer).await();
          sends.forEach(Communicator.Request::await);

          double[] expected = new double[count + 2];
          System.arraycopy(sent, 3, expected, 1, count);
          assertArrayEquals(expected, values);
          assertEquals(7, tail[0]);
        });
  }

  @Test
  void faultOnOneRankFailsTheTestWhileTheOthersWait() {
    MpjRanks.assumeMpj();
    assertThrows(
        ArithmeticException.class,
        () ->
            MpjRanks.check(
                3,
                ranks -> {
                  if (ranks.rank() == 1) {
                    throw new ArithmeticException();
                  }
                  ranks.barrier();
                }));
    assertEquals(List.of(0, 1, 2), MpjRanks.run(3, Communicator::rank));
  }
}
