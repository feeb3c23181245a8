package stieltjes.io.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalLong;
import stieltjes.io.content.Bytes;
import stieltjes.io.content.FileBytes;

/** The start of an HDF5 file, read without jhdf, which takes a truncated file for a whole one. */
final class Superblock {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};

  /** Enough to hold the end-of-file address in every version. */
  private static final int HEAD = 52;

  private Superblock() {}

  /** Where the superblock is: at 0, or after a user block of 512, 1024, 2048, ... bytes. */
  static OptionalLong find(FileBytes file) {
    for (long at = 0; at < file.size(); at = Math.max(512, 2 * at)) {
      if (starts(from(file, at))) {
        return OptionalLong.of(at);
      }
    }
    return OptionalLong.empty();
  }

  static boolean starts(Bytes bytes) {
    return Arrays.equals(bytes.head(SIGNATURE.length), SIGNATURE);
  }

  static void requireWhole(FileBytes file) {
    long at = find(file).orElseThrow(() -> file.origin().refuse("not an HDF5 file"));
    ByteBuffer head = ByteBuffer.wrap(from(file, at).head(HEAD)).order(ByteOrder.LITTLE_ENDIAN);
    if (head.limit() < HEAD) {
      throw file.origin().refuse("the file is truncated: it has " + file.size() + " bytes");
    }
    int version = head.get(8);
    int addressSize = head.get(version < 2 ? 13 : 9);
    int addresses = version == 0 ? 24 : version == 1 ? 28 : 12;
    // The end of the file is the third address, and counts from the start of the user block.
    long end =
        addressSize == Long.BYTES
            ? head.getLong(addresses + 2 * Long.BYTES)
            : Integer.toUnsignedLong(head.getInt(addresses + 2 * Integer.BYTES));
    if (end > file.size()) {
      throw file.origin()
          .refuse("the file is truncated: it has " + file.size() + " of its " + end + " bytes");
    }
  }

  private static Bytes from(FileBytes file, long at) {
    return file.section(file.origin(), at, file.size() - at);
  }
}
