package stieltjes.io.content;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Bytes that only a decoder gives, from their start: going back means unpacking them again. */
public record UnpackedBytes(Origin origin, long sizeBound, Decoder decoder) implements Bytes {
  /** Deflate spends at least two bits on a run of 258 bytes. */
  public static final int DEFLATE_RATIO = 1032;

  /** Starts unpacking. */
  @FunctionalInterface
  public interface Decoder {
    InputStream open() throws IOException;
  }

  @Override
  public InputStream open() throws IOException {
    return decoder.open();
  }

  @Override
  public ByteReader reader() {
    return new Reader();
  }

  /** Reading ahead takes the decoder past the last value, to where it tests its checksum. */
  private final class Reader extends WindowedReader {
    private InputStream stream = InputStream.nullInputStream();
    private long position = Long.MAX_VALUE;

    Reader() {
      super(origin, sizeBound);
    }

    @Override
    public boolean seekable() {
      return false;
    }

    @Override
    ByteBuffer allocate(int capacity) {
      return ByteBuffer.allocate(capacity);
    }

    @Override
    void fill(ByteBuffer window, long offset) throws IOException {
      long wanted = offset + window.position();
      if (position > wanted) {
        stream.close();
        stream = open();
        position = 0;
      }
      while (position < wanted) {
        int length = (int) Math.min(window.capacity(), wanted - position);
        int skipped = stream.read(window.array(), window.arrayOffset(), length);
        if (skipped < 0) {
          return;
        }
        position += skipped;
      }
      int at = window.arrayOffset() + window.position();
      int read = stream.readNBytes(window.array(), at, window.remaining());
      window.position(window.position() + read);
      position += read;
    }
  }
}
