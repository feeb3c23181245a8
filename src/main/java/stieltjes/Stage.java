package stieltjes;

import stieltjes.contract.Method;
import stieltjes.function.Interval;
import stieltjes.method.Spectrum;

/**
 * What the driver has decided so far. A resumed solve takes this from the checkpoint, because on
 * other ranks it might decide otherwise.
 */
sealed interface Stage {

  /** The numbers that a checkpoint stores. */
  double[] encode();

  static Stage decode(double[] v) {
    if (v.length == 1) {
      return new Probing(v[0] != 0);
    }
    Spectrum.Source[] sources = Spectrum.Source.values();
    return new Solving(
        new Spectrum(
            new Interval(v[0], v[1]),
            new Interval(v[2], v[3]),
            sources[(int) v[4]],
            sources[(int) v[5]],
            v[6] != 0),
        new Recipe(Method.values()[(int) v[7]], (int) v[8], (int) v[9], (int) v[10]),
        new Scaling((int) v[11], v[12], v[13]));
  }

  /** Looking for the spectrum's ends, perhaps with a null space hidden. */
  record Probing(boolean rangeOnly) implements Stage {
    @Override
    public double[] encode() {
      return new double[] {rangeOnly ? 1 : 0};
    }
  }

  /** Running a method. */
  record Solving(Spectrum spectrum, Recipe recipe, Scaling scaling) implements Stage {
    @Override
    public double[] encode() {
      return new double[] {
        spectrum.interval().lower(),
        spectrum.interval().upper(),
        spectrum.expected().lower(),
        spectrum.expected().upper(),
        spectrum.lower().ordinal(),
        spectrum.upper().ordinal(),
        spectrum.squared() ? 1 : 0,
        recipe.method().ordinal(),
        recipe.vectors(),
        recipe.restartLength(),
        recipe.deflate(),
        scaling.exponent(),
        scaling.inputNorm(),
        scaling.norm()
      };
    }
  }
}
