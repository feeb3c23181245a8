package stieltjes.io.content;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Serves reads from a buffer that it moves along the bytes. */
abstract class WindowedReader implements ByteReader {
  private final Origin origin;
  private final long sizeBound;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;

  WindowedReader(Origin origin, long sizeBound) {
    this.origin = origin;
    this.sizeBound = sizeBound;
  }

  abstract ByteBuffer allocate(int capacity);

  /** Fills the rest of the window, whose position zero stands for the offset, as far as it can. */
  abstract void fill(ByteBuffer buffer, long offset) throws IOException;

  @Override
  public final ByteBuffer read(long offset, int length) {
    if (offset < 0 || length > sizeBound - offset) {
      throw truncated();
    }
    if (offset < windowStart || offset + length > windowStart + window.limit()) {
      moveTo(offset);
      if (length > window.limit()) {
        throw truncated();
      }
    }
    return window.slice((int) (offset - windowStart), length);
  }

  private void moveTo(long offset) {
    if (window.capacity() == 0) {
      window = allocate((int) Math.min(2L * LONGEST, sizeBound + 1)).limit(0);
    }
    boolean overlaps = offset >= windowStart && offset < windowStart + window.limit();
    if (overlaps && !seekable()) {
      window.position((int) (offset - windowStart)).compact();
    } else {
      window.clear();
    }
    windowStart = offset;
    try {
      fill(window, offset);
    } catch (IOException e) {
      throw origin.unreadable(e);
    } finally {
      window.flip();
    }
  }

  private RuntimeException truncated() {
    return origin.refuse("the file is truncated: it ends before the data that its header promises");
  }
}
