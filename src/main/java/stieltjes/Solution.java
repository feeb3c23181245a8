package stieltjes;

import stieltjes.contract.Internal;
import stieltjes.contract.Method;
import stieltjes.contract.Status;
import stieltjes.linalg.Slice;

/**
 * All that the driver knows of a finished solve.
 *
 * @param resumedAt the matvecs in the checkpoint that the solve went on from, or 0
 * @param trueError the relative distance to the reference, or NaN without one
 */
@Internal
public record Solution(
    Slice x,
    Status status,
    Method method,
    double errorBound,
    boolean certified,
    long matvecs,
    long reductions,
    int vectorsPeak,
    long resumedAt,
    double trueError,
    Timings timings) {}
