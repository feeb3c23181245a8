package stieltjes.gallery;

import stieltjes.contract.InputException;

/** A box of points, numbered with the first axis running fastest. */
public final class Grid {
  /** Keeps every byte offset of a problem file within a long. */
  public static final long POINT_LIMIT = 1L << 48;

  private final long[] sides;
  private final long[] strides;

  public Grid(long... sides) {
    this.sides = sides.clone();
    strides = new long[sides.length + 1];
    strides[0] = 1;
    for (int axis = 0; axis < sides.length; axis++) {
      if (sides[axis] < 1 || sides[axis] > POINT_LIMIT / strides[axis]) {
        throw new InputException("a grid must have between 1 and " + POINT_LIMIT + " points");
      }
      strides[axis + 1] = strides[axis] * sides[axis];
    }
  }

  int axes() {
    return sides.length;
  }

  long points() {
    return strides[sides.length];
  }

  long side(int axis) {
    return sides[axis];
  }

  /** The distance in the numbering between neighbours along an axis. */
  long stride(int axis) {
    return strides[axis];
  }

  boolean isFirst(long point, int axis) {
    return point % strides[axis + 1] < strides[axis];
  }

  boolean isLast(long point, int axis) {
    return point % strides[axis + 1] >= strides[axis + 1] - strides[axis];
  }

  /** The next point along an axis, with the last followed by the first. */
  long after(long point, int axis) {
    return point + strides[axis] - (isLast(point, axis) ? strides[axis + 1] : 0);
  }

  /** The previous point along an axis, with the first preceded by the last. */
  long before(long point, int axis) {
    return point - strides[axis] + (isFirst(point, axis) ? strides[axis + 1] : 0);
  }

  /** A number for the edge from a point to the next along an axis. */
  long edge(long point, int axis) {
    return point * sides.length + axis;
  }
}
