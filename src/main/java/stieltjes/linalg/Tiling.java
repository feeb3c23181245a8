package stieltjes.linalg;

import java.util.ArrayList;
import java.util.List;
import stieltjes.kernel.Tile;
import stieltjes.kernel.VectorKernels;

/** Linear combinations cut into register tiles, to be applied to one piece of rows at a time. */
final class Tiling {
  private final List<Tile> tiles = new ArrayList<>();

  Tiling(Combination... combinations) {
    for (Combination combination : combinations) {
      int targets = combination.targets().length;
      int sources = combination.sources().length;
      if (sources == 0) {
        throw new IllegalArgumentException("a combination needs a source");
      }
      for (int i = 0; i < targets; i += Tile.SIDE) {
        if (i + 1 < targets) {
          tiles.add(tile(combination, i, Tile.SIDE, 0, sources));
        } else {
          for (int j = 0; j < sources; j += Tile.SIDE) {
            tiles.add(tile(combination, i, 1, j, Tile.SIDE));
          }
        }
      }
    }
  }

  void apply(VectorKernels kernels, int from, int to) {
    for (int i = 0; i < tiles.size(); i++) {
      Tile tile = tiles.get(i);
      if (tile.targets().length == 1) {
        kernels.combineIntoOne(tile, from, to);
      } else {
        kernels.combineIntoFour(tile, from, to);
      }
    }
  }

  /**
   * Past the end, the last target repeats, and the last source with weight 0. A target that must
   * not be read, as it may hold NaN, has a source for its base.
   */
  private static Tile tile(
      Combination all, int firstTarget, int height, int firstSource, int width) {
    int lastSource = all.sources().length - 1;
    double[][] sources = new double[width][];
    for (int j = 0; j < width; j++) {
      sources[j] = all.sources()[Math.min(firstSource + j, lastSource)];
    }
    double[][] targets = new double[height][];
    double[][] bases = new double[height][];
    double[] keep = new double[height];
    double[] weights = new double[height * width];
    for (int i = 0; i < height; i++) {
      int target = Math.min(firstTarget + i, all.targets().length - 1);
      targets[i] = all.targets()[target];
      keep[i] = firstSource == 0 ? all.keep()[target] : 1;
      bases[i] = keep[i] == 0 ? sources[0] : targets[i];
      for (int j = 0; j < width && firstSource + j <= lastSource; j++) {
        weights[j * height + i] = all.weights()[target][firstSource + j];
      }
    }
    return new Tile(targets, keep, bases, sources, weights);
  }
}
