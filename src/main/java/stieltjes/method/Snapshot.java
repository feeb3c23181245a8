package stieltjes.method;

import java.util.List;

/**
 * All that a method needs to go on. It shares the method's arrays, so it holds only until the next
 * step. Taking one must not change the bits of the result.
 *
 * @param scalars short arrays, the same on every rank
 * @param vectors this rank's slices of distinct long vectors
 */
public record Snapshot(List<double[]> scalars, List<double[]> vectors) {}
