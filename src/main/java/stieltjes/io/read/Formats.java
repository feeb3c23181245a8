package stieltjes.io.read;

import stieltjes.io.content.Contents;
import stieltjes.io.content.FileBytes;
import stieltjes.io.hdf5.Hdf5Contents;
import stieltjes.io.text.MatrixMarket;

/** Recognises a file's format by its content. */
final class Formats {
  private static final int HEAD = 4096;

  private Formats() {}

  static Contents recognise(FileBytes bytes) {
    if (MatrixMarket.recognises(bytes.head(HEAD))) {
      return new MatrixMarket(bytes);
    }
    if (Hdf5Contents.recognises(bytes)) {
      return new Hdf5Contents(bytes);
    }
    throw bytes.origin().refuse("its format is not recognised");
  }
}
