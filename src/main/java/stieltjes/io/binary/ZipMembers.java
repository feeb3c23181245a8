package stieltjes.io.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import stieltjes.io.content.Bytes;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.Origin;
import stieltjes.io.content.UnpackedBytes;

/** The members of a zip archive. Those that are stored plainly can be read in slices. */
final class ZipMembers {
  private static final int BUFFER = 1 << 16;

  /** The checksum of a stored member is tested up to this size; beyond it, slices matter more. */
  private static final long MOST_CHECKED = 1 << 24;

  private ZipMembers() {}

  /** By name, those whose names have an ending. */
  static Map<String, Bytes> withEnding(String ending, FileBytes file) {
    Map<String, Bytes> members = new LinkedHashMap<>();
    for (ZipArchiveEntry entry : directory(file)) {
      String name = entry.getName();
      if (name.endsWith(ending)) {
        members.put(name.substring(0, name.length() - ending.length()), member(file, entry));
      }
    }
    return members;
  }

  private static Iterable<ZipArchiveEntry> directory(FileBytes file) {
    try (ZipFile zip = ZipFile.builder().setPath(file.path()).get()) {
      return Collections.list(zip.getEntries());
    } catch (IOException | RuntimeException e) {
      throw file.origin().refuse("the file is truncated or damaged: it has no valid zip directory");
    }
  }

  private static Bytes member(FileBytes file, ZipArchiveEntry entry) {
    Origin origin = file.origin().in(entry.getName());
    FileBytes raw = file.section(origin, entry.getDataOffset(), entry.getCompressedSize());
    boolean deflated = entry.getMethod() == ZipEntry.DEFLATED;
    if (entry.getGeneralPurposeBit().usesEncryption()
        || (!deflated && entry.getMethod() != ZipEntry.STORED)) {
      throw origin.refuse("it is encrypted, or compressed by a method other than deflate");
    }
    if (!deflated && raw.size() > MOST_CHECKED) {
      return raw;
    }
    long bound = deflated ? raw.size() * UnpackedBytes.DEFLATE_RATIO : raw.size();
    return new UnpackedBytes(
        origin,
        Math.max(0, Math.min(bound, entry.getSize())),
        () -> new Verified(deflated ? inflated(raw) : raw.open(), entry.getCrc()));
  }

  /** Inflater needs one byte past the end of a stream with no wrapper. */
  private static InputStream inflated(FileBytes raw) {
    InputStream padded = new SequenceInputStream(raw.open(), new ByteArrayInputStream(new byte[1]));
    return new InflaterInputStream(padded, new Inflater(true), BUFFER);
  }

  /** Tests the checksum at the end of the stream. */
  private static final class Verified extends CheckedInputStream {
    private final long expected;

    Verified(InputStream in, long expected) {
      super(in, new CRC32());
      this.expected = expected;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int read = super.read(into, at, length);
      if (read < 0 && getChecksum().getValue() != expected) {
        throw new ZipException("the checksum does not match");
      }
      return read;
    }
  }
}
