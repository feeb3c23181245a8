package stieltjes.function;

/**
 * Jacobi's elliptic functions of modulus² 1 − a/b, which place the best poles for [a, b]. They work
 * from the complement a/b, which a library that takes the modulus has lost by b/a = 1e16.
 */
final class EllipticNodes {
  /** A point has no modulus. One pole is exact to rounding on an interval this narrow. */
  private static final double WIDEST_COMPLEMENT = 1 - 1e-8;

  private final double complement;
  private final double quarterPeriod;
  private final double imaginaryQuarterPeriod;

  EllipticNodes(Interval interval) {
    complement = Math.min(interval.lower() / interval.upper(), WIDEST_COMPLEMENT);
    quarterPeriod = Math.PI / (2 * agm(Math.sqrt(complement)));
    imaginaryQuarterPeriod = Math.PI / (2 * agm(Math.sqrt(1 - complement)));
  }

  /** 2πK′/K: Zolotarev's error with p poles is 4·exp(−p·gain). */
  double gainPerPole() {
    return 2 * Math.PI * imaginaryQuarterPeriod / quarterPeriod;
  }

  /** sc²(φK) for 0 &lt; φ &lt; 1, from sc(u) = π/(2k′K′) Σ_n csch(π((2n+1)K − u)/(2K′)). */
  double scSquared(double phi) {
    double unit = Math.PI * quarterPeriod / (2 * imaginaryQuarterPeriod);
    double sum = 0;
    double term;
    int odd = 1;
    do {
      // The terms n and −n−1 together, as csch(s − x) − csch(s + x) cancels.
      term = 2 / Math.sinh(unit * (odd - phi));
      term *= Math.cosh(unit * odd) / Math.sinh(unit * (odd + phi));
      sum += term;
      odd += 2;
    } while (term > Math.ulp(sum) && unit * odd < Double.MAX_EXPONENT / 2.0);
    double sc = Math.PI / (2 * imaginaryQuarterPeriod) * sum * Math.sinh(unit * phi);
    return sc * sc / complement;
  }

  /** dn²(φK) for 0 &lt; φ &lt; 1. */
  double dnSquared(double phi) {
    double sc2 = scSquared(phi);
    return (1 + complement * sc2) / (1 + sc2);
  }

  /** The arithmetic-geometric mean of 1 and x ≤ 1. */
  private static double agm(double x) {
    double arithmetic = 1;
    double geometric = x;
    while (arithmetic - geometric > 1e-9 * arithmetic) {
      double mean = (arithmetic + geometric) / 2;
      geometric = Math.sqrt(arithmetic * geometric);
      arithmetic = mean;
    }
    return (arithmetic + geometric) / 2;
  }
}
