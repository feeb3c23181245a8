package stieltjes.io.binary;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import stieltjes.io.binary.MatElement.Source;
import stieltjes.io.content.CompressedTable;
import stieltjes.io.content.Contents;
import stieltjes.io.content.DenseTable;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.NumberType;
import stieltjes.io.content.Numbers;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Table;
import stieltjes.io.content.UnpackedBytes;
import stieltjes.io.content.Values;

/**
 * MATLAB's level 5 format, which -v6 and -v7 write: its numeric variables, and the numeric fields
 * of its scalar structures. MAT libraries load a variable whole; here only its tags are read.
 */
public final class MatFile implements Contents {
  private static final int HEADER_BYTES = 128;
  private static final int STRUCT = 2;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int LOGICAL_FLAG = 0x200;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int DEEPEST_FIELD = 16;
  private static final int MOST_FIELDS = 1 << 16;

  private final FileBytes file;
  private final long heapBytes;
  private final List<Item> items = new ArrayList<>();

  /** An array's header, and where its contents start. */
  private record Array(
      MatElement element, int flags, Shape shape, int rank, String name, long body) {
    int arrayClass() {
      return flags & 0xff;
    }
  }

  /**
   * Lists the variables.
   *
   * @param heapBytes the heap of all processes together; a larger matrix is not even unpacked
   */
  public MatFile(FileBytes file, long heapBytes) {
    this.file = file;
    this.heapBytes = heapBytes;
    boolean little = file.head(HEADER_BYTES)[HEADER_BYTES - 1] == 'M';
    Source plain = new Source(file, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (long at = HEADER_BYTES; at < file.size(); ) {
      MatElement element = plain.at(at);
      at = element.end();
      array(element.type() == MatElement.COMPRESSED ? unpacked(element) : element)
          // The variable with no name holds the insides of MATLAB's objects.
          .filter(array -> !array.name().isEmpty())
          .ifPresent(array -> list(array.name(), array, 0));
    }
  }

  /** The header ends with the version 0x100 and the letters MI, in the file's byte order. */
  public static boolean recognises(byte[] head) {
    int at = HEADER_BYTES - 4;
    return head.length >= HEADER_BYTES
        && ((head[at] == 0 && head[at + 1] == 1 && head[at + 2] == 'I' && head[at + 3] == 'M')
            || (head[at] == 1 && head[at + 1] == 0 && head[at + 2] == 'M' && head[at + 3] == 'I'));
  }

  @Override
  public String format() {
    return "MATLAB v5 to v7";
  }

  @Override
  public List<Item> items() {
    return items;
  }

  @Override
  public Optional<Item> mainMatrix() {
    return find("Problem.A");
  }

  @Override
  public Optional<Item> mainVector() {
    return find("b").or(() -> find("Problem.b"));
  }

  @Override
  public Optional<Item> rhsOf(Item matrix) {
    String structure = matrix.name().substring(0, matrix.name().lastIndexOf('.') + 1);
    return find(structure + "b").filter(b -> !b.equals(matrix));
  }

  private MatElement unpacked(MatElement element) {
    FileBytes raw = file.section(file.origin(), element.start(), element.size());
    UnpackedBytes bytes =
        new UnpackedBytes(
            file.origin(),
            raw.size() * UnpackedBytes.DEFLATE_RATIO,
            () -> new InflaterInputStream(raw.open(), new Inflater(), 1 << 16));
    return new Source(bytes, element.source().order()).at(0);
  }

  /** Empty for what is neither numbers nor a structure. */
  private Optional<Array> array(MatElement element) {
    if (element.type() != MatElement.MATRIX) {
      throw file.origin().refuse("damaged: where a variable should start, none does");
    }
    if (element.size() == 0) {
      return Optional.empty();
    }
    MatElement flags = element.part(element.start());
    int arrayClass = flags.intAt(0) & 0xff;
    if (arrayClass != STRUCT && (arrayClass < SPARSE || arrayClass > LAST_NUMERIC)) {
      return Optional.empty();
    }
    MatElement extents = element.part(flags.end());
    Shape shape = Shape.checked(file.origin(), extents.intAt(0), extents.intAt(1));
    int rank = (int) (extents.size() / Integer.BYTES);
    MatElement name = element.part(extents.end());
    return Optional.of(
        new Array(element, flags.intAt(0), shape, rank, name.text(0, name.size()), name.end()));
  }

  private void list(String name, Array array, int depth) {
    Origin origin = file.origin().in("variable " + name);
    long size = array.element().size();
    if (array.arrayClass() <= SPARSE && size > heapBytes) {
      String cause = "too large for the memory: it unpacks to " + size + " bytes";
      items.add(
          new Item(
              name,
              true,
              () -> {
                throw origin.refuse(cause + ", and the limit of the heap is " + heapBytes);
              }));
    } else if (array.arrayClass() != STRUCT) {
      items.add(new Item(name, array.arrayClass() == SPARSE, () -> table(origin, array)));
    } else if (array.shape().equals(new Shape(1, 1)) && depth < DEEPEST_FIELD) {
      listFields(name, array, depth);
    }
  }

  private void listFields(String structure, Array array, int depth) {
    MatElement element = array.element();
    MatElement width = element.part(array.body());
    int nameLength = Math.max(1, width.intAt(0));
    MatElement names = element.part(width.end());
    if (names.size() / nameLength + items.size() > MOST_FIELDS) {
      throw file.origin().refuse("it has more fields than the limit of " + MOST_FIELDS);
    }
    List<String> fields = new ArrayList<>();
    for (long at = 0; at + nameLength <= names.size(); at += nameLength) {
      fields.add(structure + "." + names.text(at, nameLength));
    }
    long next = names.end();
    for (String field : fields) {
      MatElement value = element.part(next);
      next = value.end();
      array(value).ifPresent(inner -> list(field, inner, depth + 1));
    }
  }

  private static Table table(Origin origin, Array array) {
    if (array.rank() > 2) {
      throw origin.refuse("it has " + array.rank() + " dimensions, and may have one or two");
    }
    MatElement element = array.element();
    MatElement first = element.part(array.body());
    if (array.arrayClass() != SPARSE) {
      return new DenseTable(origin, array.shape(), false, values(origin, array, first));
    }
    MatElement columnStarts = element.part(first.end());
    MatElement data = element.part(columnStarts.end());
    Numbers rows = first.numbers(origin);
    // MATLAB stores a byte for each logical entry, even under a tag that says double.
    boolean bytes = (array.flags() & LOGICAL_FLAG) != 0 && data.size() <= rows.length();
    Values values =
        bytes
            ? new Values(data.numbers(origin, NumberType.UINT8), null)
            : values(origin, array, data);
    return CompressedTable.matlab(
        origin, array.shape(), columnStarts.numbers(origin), rows, values);
  }

  private static Values values(Origin origin, Array array, MatElement real) {
    boolean complex = (array.flags() & COMPLEX_FLAG) != 0;
    Numbers re = real.numbers(origin);
    Numbers im = complex ? array.element().part(real.end()).numbers(origin) : null;
    if (im != null && im.length() != re.length()) {
      throw origin.refuse(
          "it has " + re.length() + " real and " + im.length() + " imaginary parts");
    }
    return new Values(re, im);
  }
}
