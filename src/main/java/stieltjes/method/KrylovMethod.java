package stieltjes.method;

/**
 * Computes f(A)·rhs with the vectors that the pool has left. The pool ends with the solve, so a
 * method need not give its vectors back.
 */
public interface KrylovMethod {
  /**
   * Collective.
   *
   * @param rhs of unit norm, on loan from the pool; the method may overwrite or release it
   */
  Outcome solve(Task task, double[] rhs);

  /**
   * Collective. Goes on from a state that a method with the same parameters showed its monitor,
   * perhaps on other ranks. The state's vectors are on loan from the pool.
   */
  Outcome resume(Task task, Snapshot state);
}
