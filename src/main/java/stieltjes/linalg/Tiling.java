package stieltjes.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stieltjes.kernel.Tile;
import stieltjes.kernel.VectorKernels;

/** Linear combinations cut into register tiles, to be applied to one piece of rows at a time. */
final class Tiling {
  private final List<Tile> tiles = new ArrayList<>();

  Tiling(Combination... combinations) {
    for (Combination combination : combinations) {
      int targets = combination.targets().length;
      for (int i = 0; i < targets; i += 2) {
        int first = 0;
        do {
          tiles.add(tile(combination, i, Math.min(2, targets - i), first));
          first += Tile.SOURCES;
        } while (first < combination.sources().length);
      }
    }
  }

  void apply(VectorKernels kernels, int from, int to) {
    for (int i = 0; i < tiles.size(); i++) {
      Tile tile = tiles.get(i);
      if (tile.targets().length == 1) {
        kernels.combineIntoOne(tile, from, to);
      } else {
        kernels.combineIntoTwo(tile, from, to);
      }
    }
  }

  /** A vector that must not be read, as it may hold NaN, is replaced by a source with weight 0. */
  private static Tile tile(Combination all, int firstTarget, int count, int firstSource) {
    double[][] targets = Arrays.copyOfRange(all.targets(), firstTarget, firstTarget + count);
    int used = Math.min(Tile.SOURCES, all.sources().length - firstSource);
    if (used == 0) {
      throw new IllegalArgumentException("a combination needs a source");
    }
    double[][] sources = new double[Tile.SOURCES][];
    Arrays.fill(sources, all.sources()[firstSource]);
    System.arraycopy(all.sources(), firstSource, sources, 0, used);
    double[] keep = new double[count];
    double[][] bases = new double[count][];
    double[] weights = new double[count * Tile.SOURCES];
    for (int i = 0; i < count; i++) {
      keep[i] = firstSource == 0 ? all.keep()[firstTarget + i] : 1;
      bases[i] = keep[i] == 0 ? sources[0] : targets[i];
      System.arraycopy(
          all.weights()[firstTarget + i], firstSource, weights, i * Tile.SOURCES, used);
    }
    return new Tile(targets, keep, bases, sources, weights);
  }
}
