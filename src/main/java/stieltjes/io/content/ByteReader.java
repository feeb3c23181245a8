package stieltjes.io.content;

import java.nio.ByteBuffer;

/** Reads short runs of bytes from anywhere in a long sequence. It is fastest going forward. */
public interface ByteReader {
  /** The longest run that one call may ask for. */
  int LONGEST = 1 << 17;

  /** Exactly these bytes, from position zero of a buffer that is valid until the next call. */
  ByteBuffer read(long offset, int length);

  /** Whether a read costs the same wherever it starts. */
  boolean seekable();
}
