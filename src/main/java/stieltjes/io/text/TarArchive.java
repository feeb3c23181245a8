package stieltjes.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import stieltjes.io.content.Bytes;
import stieltjes.io.content.Contents;
import stieltjes.io.content.Origin;
import stieltjes.io.content.UnpackedBytes;

/**
 * The Matrix Market files in a tar archive, which is never unpacked to disk. SuiteSparse keeps the
 * matrix in NAME/NAME.mtx, and any right-hand sides in NAME/NAME_b.mtx.
 */
public final class TarArchive implements Contents {
  private static final int MAGIC_AT = 257;
  private static final String MAGIC = "ustar";
  private static final String ENDING = ".mtx";
  private static final int MOST_MEMBERS = 1 << 16;

  /** The most bytes that are passed over outside the Matrix Market files. */
  private static final long MOST_OTHER_BYTES = 1 << 30;

  private final Bytes bytes;
  private @Nullable List<Item> all;

  public TarArchive(Bytes bytes) {
    this.bytes = bytes;
  }

  public static boolean recognises(byte[] head) {
    return head.length > MAGIC_AT + MAGIC.length()
        && head[MAGIC_AT - 1] == 0
        && new String(head, MAGIC_AT, MAGIC.length(), ISO_8859_1).equals(MAGIC);
  }

  @Override
  public String format() {
    return "Matrix Market in a tar archive";
  }

  @Override
  public List<Item> items() {
    if (all == null) {
      all = listUntil(name -> false);
    }
    return all;
  }

  /** Takes a member's path, or its file name with or without the ending. */
  @Override
  public Optional<Item> find(String name) {
    List<Item> matches =
        items().stream()
            .filter(
                item -> {
                  String path = "/" + item.name();
                  return path.endsWith("/" + name) || path.endsWith("/" + name + ENDING);
                })
            .toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Contents.super.find(name);
  }

  /** Stops at the matrix, so that its header can be refused before all else is unpacked. */
  @Override
  public Optional<Item> mainMatrix() {
    return listUntil(TarArchive::isMain).stream().filter(item -> isMain(item.name())).findFirst();
  }

  @Override
  public Optional<Item> mainVector() {
    return mainMatrix().flatMap(this::rhsOf);
  }

  @Override
  public Optional<Item> rhsOf(Item matrix) {
    String name = matrix.name();
    String stem = name.endsWith(ENDING) ? name.substring(0, name.length() - ENDING.length()) : name;
    return Contents.super.find(stem + "_b" + ENDING);
  }

  private static boolean isMain(String path) {
    String[] steps = path.split("/", -1);
    return steps.length > 1 && steps[steps.length - 1].equals(steps[steps.length - 2] + ENDING);
  }

  /** A whole listing reads to the end, where a gzip stream's checksum is tested. */
  private List<Item> listUntil(Predicate<String> last) {
    List<Item> items = new ArrayList<>();
    long otherBytes = 0;
    try (InputStream in = bytes.open()) {
      TarArchiveInputStream tar = new TarArchiveInputStream(in);
      TarArchiveEntry entry = tar.getNextEntry();
      for (int index = 0; entry != null; index++, entry = tar.getNextEntry()) {
        bytes.requireSize(entry.getSize(), Origin.quote(entry.getName()));
        byte[] head =
            entry.isFile() && !entry.isSparse() ? tar.readNBytes(Encoding.SAMPLE) : new byte[0];
        if (MatrixMarket.recognises(head)) {
          items.add(item(entry, index, head));
          if (last.test(entry.getName())) {
            return items;
          }
        } else {
          otherBytes += entry.getSize();
        }
        if (index >= MOST_MEMBERS || otherBytes > MOST_OTHER_BYTES) {
          throw beyondLimits();
        }
      }
      drain(in);
      return items;
    } catch (IOException | RuntimeException e) {
      throw bytes.origin().unreadable(e);
    }
  }

  private void drain(InputStream in) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (long read = 0; in.read(buffer) >= 0; read += buffer.length) {
      if (read > MOST_OTHER_BYTES) {
        throw beyondLimits();
      }
    }
  }

  private RuntimeException beyondLimits() {
    return bytes
        .origin()
        .refuse("beyond the limit of 65536 members, or of 1 GiB of other files: unpack it");
  }

  private Item item(TarArchiveEntry entry, int index, byte[] head) {
    Origin origin = bytes.origin().in(entry.getName());
    Bytes member = new UnpackedBytes(origin, entry.getSize(), () -> openMember(index));
    return new Item(entry.getName(), Banner.saysCoordinate(head), () -> new MatrixMarket(member));
  }

  private InputStream openMember(int index) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(bytes.open());
    for (int i = 0; i <= index; i++) {
      tar.getNextEntry();
    }
    return tar;
  }
}
