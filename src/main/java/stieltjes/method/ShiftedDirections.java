package stieltjes.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stieltjes.function.PartialFractions;
import stieltjes.linalg.Combination;
import stieltjes.linalg.VectorSpace;

/**
 * Multishift's long vectors: x, and a search direction P_j for each pole. A step changes only the
 * coefficients of
 *
 * <pre>
 *   P_j = c_j P_j^old + Σ_i E_ji v_i      x = x^old + Σ_j g_j P_j^old + Σ_i h_i v_i
 * </pre>
 *
 * <p>over a block of stored Lanczos vectors v_i, and {@link #flush} applies them in one pass. With
 * p poles and a block of k, a step moves (2p + k + 2)/k vectors through memory instead of 2p.
 */
final class ShiftedDirections {
  private final VectorSpace space;
  private final PartialFractions rule;
  private final double[] x;
  private final List<double[]> block = new ArrayList<>();

  /** Null before a pole's first flush, and once it is dropped. */
  private final double[] @Nullable [] directions;

  private final double[] rho;
  private final double[] c;
  private final double[] g;
  private final double[][] e;
  private final double[] h;

  /** For the first poles of the rule, and blocks of up to the given length. */
  ShiftedDirections(VectorSpace space, PartialFractions rule, int poles, int longest, double[] x) {
    this.space = space;
    this.rule = rule;
    this.x = x;
    directions = new double[poles][];
    rho = new double[poles];
    c = new double[poles];
    g = new double[poles];
    e = new double[poles][longest];
    h = new double[longest];
    Arrays.fill(rho, 1);
    h[0] = rule.constant();
  }

  double[] x() {
    return x;
  }

  /** All vectors that the run holds, x and w_m among them, or that the next flush will need. */
  int vectors(Lanczos lanczos, RadauBound bound) {
    double[] rhs = lanczos.keptStart();
    int count = block.size() + 2 + (rhs == null || block.contains(rhs) ? 0 : 1);
    for (int j = 0; j < directions.length; j++) {
      count += bound.live(j) || directions[j] != null ? 1 : 0;
    }
    return count;
  }

  /** P_j ← (v_m − β_{m−1} P_j)/d_j and x ← x + w_j ρ_j P_j, for each live pole. */
  void advance(Lanczos lanczos, RadauBound bound) {
    int i = block.size();
    block.add(lanczos.current());
    int m = lanczos.steps() - 1;
    for (int j = 0; j < directions.length; j++) {
      if (bound.live(j)) {
        double d = bound.pivot(j);
        double decay = -lanczos.matrix().beta(m - 1) / d;
        double step = rule.weights()[j] * rho[j];
        c[j] *= decay;
        g[j] += step * c[j];
        for (int k = 0; k <= i; k++) {
          e[j][k] = k == i ? 1 / d : decay * e[j][k];
          h[k] += step * e[j][k];
        }
        rho[j] *= -lanczos.matrix().beta(m) / d;
      }
    }
  }

  /** Brings x and the live directions up to date, and frees what neither they nor Lanczos need. */
  void flush(Lanczos lanczos, RadauBound bound) {
    Combination ontoX = update(x);
    List<double[]> targets = new ArrayList<>();
    List<double[]> weights = new ArrayList<>();
    double[] keep = new double[directions.length];
    for (int j = 0; j < directions.length; j++) {
      if (bound.live(j)) {
        double[] direction = directions[j] == null ? space.pool().takeDirty() : directions[j];
        directions[j] = direction;
        keep[targets.size()] = c[j];
        targets.add(direction);
        weights.add(Arrays.copyOf(e[j], block.size()));
      }
    }
    keep = Arrays.copyOf(keep, targets.size());
    space.combine(ontoX, new Combination(array(targets), keep, array(block), array(weights)));
    clear(lanczos, bound);
  }

  /** Brings x up to date for the last time, and frees all that Lanczos does not need. */
  void close(Lanczos lanczos) {
    if (!block.isEmpty()) {
      space.combine(update(x));
    }
    clear(lanczos, null);
  }

  /** Writes the x that a flush would give. */
  void preview(double[] target) {
    space.copy(x, target);
    space.combine(update(target));
  }

  private Combination update(double[] target) {
    List<double[]> sources = new ArrayList<>(block);
    double[] weights = Arrays.copyOf(h, block.size() + directions.length);
    for (int j = 0; j < directions.length; j++) {
      double[] direction = directions[j];
      if (direction != null) {
        weights[sources.size()] = g[j];
        sources.add(direction);
      }
    }
    return Combination.of(target, 1, array(sources), Arrays.copyOf(weights, sources.size()));
  }

  private void clear(Lanczos lanczos, @Nullable RadauBound bound) {
    block.remove(lanczos.current());
    block.remove(lanczos.keptStart());
    space.pool().release(array(block));
    block.clear();
    for (int j = 0; j < directions.length; j++) {
      double[] direction = directions[j];
      if (direction != null && (bound == null || !bound.live(j))) {
        space.pool().release(direction);
        directions[j] = null;
      }
    }
    Arrays.fill(c, 1);
    Arrays.fill(g, 0);
    Arrays.fill(h, 0);
  }

  private static double[][] array(List<double[]> list) {
    return list.toArray(new double[0][]);
  }

  void save(SnapshotWriter out) {
    out.numbers(rho).numbers(c).numbers(g).numbers(h).numbers(block.size());
    block.forEach(out::vector);
    for (int j = 0; j < directions.length; j++) {
      out.vector(directions[j]).numbers(e[j]);
    }
  }

  void restore(SnapshotReader in) {
    for (double[] part : new double[][] {rho, c, g, h}) {
      in.numbersInto(part);
    }
    for (int left = in.integer(); left > 0; left--) {
      block.add(in.vector());
    }
    for (int j = 0; j < directions.length; j++) {
      directions[j] = in.optionalVector();
      in.numbersInto(e[j]);
    }
  }
}
