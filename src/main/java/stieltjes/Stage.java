package stieltjes;

import java.util.List;
import stieltjes.contract.Method;
import stieltjes.function.Interval;
import stieltjes.method.Spectrum;
import stieltjes.method.Spectrum.Source;

/**
 * What the driver has decided so far. A resumed solve takes this from the checkpoint, because on
 * other ranks it might decide otherwise.
 */
sealed interface Stage {

  /** Checkpoints store positions in these lists, so new members go at their ends. */
  List<Method> METHOD_CODES =
      List.of(
          Method.AUTO,
          Method.TWO_PASS,
          Method.MULTISHIFT,
          Method.RESTARTED,
          Method.EXTENDED,
          Method.SHIFT_INVERT);

  List<Source> SOURCE_CODES = List.of(Source.GIVEN, Source.GERSHGORIN, Source.ESTIMATED);

  /** The numbers that a checkpoint stores. */
  double[] encode();

  static Stage decode(double[] v) {
    if (v.length == 1) {
      return new Probing(v[0] != 0);
    }
    return new Solving(
        new Spectrum(
            new Interval(v[0], v[1]),
            new Interval(v[2], v[3]),
            SOURCE_CODES.get((int) v[4]),
            SOURCE_CODES.get((int) v[5]),
            v[6] != 0),
        new Recipe(METHOD_CODES.get((int) v[7]), (int) v[8], (int) v[9], (int) v[10]),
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
        SOURCE_CODES.indexOf(spectrum.lower()),
        SOURCE_CODES.indexOf(spectrum.upper()),
        spectrum.squared() ? 1 : 0,
        METHOD_CODES.indexOf(recipe.method()),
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
