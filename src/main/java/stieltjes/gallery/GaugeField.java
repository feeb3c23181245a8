package stieltjes.gallery;

/**
 * A U(1) field on a periodic grid: a phase U = e^{iθ} on each edge.
 *
 * @param disorder θ is uniform on [−disorder·π, disorder·π]
 */
public record GaugeField(Grid grid, double disorder, Noise noise) {
  /** The angle for a step forwards (+1) or backwards (−1) from a point. */
  double angle(long point, int axis, int direction) {
    long edge = grid.edge(direction > 0 ? point : grid.before(point, axis), axis);
    return direction * disorder * Math.PI * (2 * noise.uniform(edge) - 1);
  }

  /** The point that such a step reaches. */
  long neighbour(long point, int axis, int direction) {
    return direction > 0 ? grid.after(point, axis) : grid.before(point, axis);
  }
}
