package stieltjes.io.content;

import java.io.IOException;
import java.io.InputStream;

/** A sequence of bytes that can be read many times: part of a file, or what that unpacks to. */
public sealed interface Bytes permits FileBytes, UnpackedBytes {
  Origin origin();

  /** The size if the bytes lie in the file as they are; otherwise a bound on it. */
  long sizeBound();

  /** A stream from the start. It holds nothing that outlives the file's channel. */
  InputStream open() throws IOException;

  /** A reader with a buffer and a position of its own. */
  ByteReader reader();

  /** The first bytes; fewer than asked only if there are no more. */
  default byte[] head(int length) {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw origin().unreadable(e);
    }
  }

  /** Refuses a header that promises more bytes than there can be. */
  default void requireSize(long promised, String what) {
    if (promised > sizeBound()) {
      throw origin().refuse("the file is truncated: it is too short for " + what);
    }
  }
}
