package stieltjes.contract;

/** Speeds up the inner solves of the extended and shift-invert methods. */
@FunctionalInterface
public interface Preconditioner {
  /**
   * Collective. Writes z ≈ (A + shift·I)⁻¹·r, by a map that is linear, Hermitian and positive
   * definite. A includes the shift of the options, and stands for A² in the sign function. A
   * complex vector holds this rank's real parts, then its imaginary parts.
   *
   * @param shift the same throughout a solve
   * @param r this rank's rows of the residual, which must stay as they are
   * @param z receives this rank's rows of the result
   */
  void apply(double shift, double[] r, double[] z);
}
