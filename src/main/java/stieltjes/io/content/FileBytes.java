package stieltjes.io.content;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A run of bytes in an open file. Reads are positional, so any number can share the channel. */
public record FileBytes(Origin origin, Path path, FileChannel channel, long start, long size)
    implements Bytes, AutoCloseable {

  /** A whole file. */
  public static FileBytes open(Path file) {
    Origin origin = new Origin(file.toString());
    if (!Files.exists(file)) {
      throw origin.refuse("no such file");
    }
    if (!Files.isRegularFile(file)) {
      throw origin.refuse(
          Files.isDirectory(file)
              ? "a folder, not a file"
              : "not a regular file: input is read more than once, so save a pipe to a file first");
    }
    try {
      long size = Files.size(file);
      return new FileBytes(origin, file, FileChannel.open(file), 0, size);
    } catch (AccessDeniedException e) {
      throw origin.refuse("no permission to read it");
    } catch (IOException e) {
      throw origin.unreadable(e);
    }
  }

  /** A run within this one. */
  public FileBytes section(Origin place, long offset, long length) {
    if (offset < 0 || length < 0 || length > size - offset) {
      throw place.refuse("the file is truncated: these data reach past its end");
    }
    return new FileBytes(place, path, channel, start + offset, length);
  }

  @Override
  public long sizeBound() {
    return size;
  }

  @Override
  public InputStream open() {
    return new Stream();
  }

  @Override
  public ByteReader reader() {
    return new Reader();
  }

  /** Closes the file, for all its sections. */
  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw origin.unreadable(e);
    }
  }

  private final class Reader extends WindowedReader {
    Reader() {
      super(origin, size);
    }

    @Override
    public boolean seekable() {
      return true;
    }

    @Override
    ByteBuffer allocate(int capacity) {
      return ByteBuffer.allocateDirect(capacity);
    }

    @Override
    void fill(ByteBuffer window, long offset) throws IOException {
      int read = 0;
      while (window.hasRemaining() && read >= 0) {
        read = channel.read(window, start + offset + window.position());
      }
    }
  }

  private final class Stream extends InputStream {
    private long position;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      if (position >= size) {
        return length == 0 ? 0 : -1;
      }
      int wanted = Math.min(Math.min(length, ByteReader.LONGEST), available());
      int read = channel.read(ByteBuffer.wrap(into, at, wanted), start + position);
      position += Math.max(read, 0);
      return read;
    }

    @Override
    public long skip(long count) {
      long skipped = Math.max(0, Math.min(count, size - position));
      position += skipped;
      return skipped;
    }

    /** A gzip stream looks for a further member only if this is positive. */
    @Override
    public int available() {
      return (int) Math.min(size - position, Integer.MAX_VALUE);
    }
  }
}
