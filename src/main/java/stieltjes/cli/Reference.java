package stieltjes.cli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.io.OutputPaths;
import stieltjes.io.read.Location;
import stieltjes.io.read.VectorSource;
import stieltjes.linalg.Slice;

/** The known answer that --reference names, if it is given. */
record Reference(@Nullable Location location) {
  static final Flag REFERENCE =
      new Flag(
          "reference",
          "FILE[:NAME]",
          "the exact x, to report the true error; it takes three vectors beyond the budget");

  static Reference of(Arguments arguments) {
    return new Reference(arguments.text(REFERENCE).map(Location::parse).orElse(null));
  }

  boolean isGiven() {
    return location != null;
  }

  /** Keeps outputs from overwriting the file. */
  void protect(OutputPaths paths) {
    if (location != null) {
      paths.input("the reference", location.file());
    }
  }

  /** Collective. One column, complex exactly if x is; null without a reference. */
  @Nullable Slice read(int column, Setup setup, Launch launch) {
    if (location == null) {
      return null;
    }
    try (VectorSource source =
        VectorSource.open(location, launch.ranks(), launch.console()::notice)) {
      if (source.columns() != setup.rhs().count()) {
        throw new InputException(
            "sizes disagree: the reference "
                + location
                + " has "
                + source.columns()
                + " columns, and b has "
                + setup.rhs().count());
      }
      Slice read = source.read(column, setup.partition());
      int length = setup.partition().localRows() * (setup.complex() ? 2 : 1);
      boolean unfit = false;
      for (int i = 0; i < read.values().length; i++) {
        unfit |= i < length ? !Double.isFinite(read.values()[i]) : read.values()[i] != 0;
      }
      if (launch.onAnyRank(unfit)) {
        throw new InputException(
            "the reference " + location + " must be finite, and real if A and b are");
      }
      return read.complex() == setup.complex()
          ? read
          : new Slice(setup.partition(), setup.complex(), Arrays.copyOf(read.values(), length));
    }
  }
}
