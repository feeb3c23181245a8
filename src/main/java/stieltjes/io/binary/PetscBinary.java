package stieltjes.io.binary;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stieltjes.io.content.ByteReader;
import stieltjes.io.content.CompressedTable;
import stieltjes.io.content.Contents;
import stieltjes.io.content.DenseTable;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.LineStarts;
import stieltjes.io.content.NumberType;
import stieltjes.io.content.Numbers;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Table;
import stieltjes.io.content.Values;

/**
 * PETSc's binary viewer format: big-endian objects one after the other, named here mat1, vec1, ...
 * The file does not say whether its scalars are complex. That shows in where its first object ends.
 */
public final class PetscBinary implements Contents {
  private static final int VEC = 1211214;
  private static final int MAT = 1211216;
  private static final int INDEX_SET = 1211218;

  /** PETSc's file class ids all lie in this hundred. */
  private static final int CLASS_HUNDRED = 12112;

  /** In place of a matrix's number of nonzeros. */
  private static final int DENSE = -1;

  private static final int MOST_OBJECTS = 1 << 16;

  private final FileBytes file;
  private final ByteReader reader;
  private final NumberType integer;
  private final boolean complex;
  private final List<Item> items = new ArrayList<>();
  private final List<Stored> objects = new ArrayList<>();

  /** An object's header. Its integers start at {@code body}, and its scalars follow them. */
  private record Stored(
      long classId, Shape shape, boolean sparse, long body, long integers, long scalars) {}

  public PetscBinary(FileBytes file) {
    this.file = file;
    reader = file.reader();
    integer = reader.read(0, Integer.BYTES).getInt() == 0 ? NumberType.INT64 : NumberType.INT32;
    Stored first = header(0).orElseThrow();
    complex = !isBoundary(end(first, false));
    if (!isBoundary(end(first, complex))) {
      throw file.origin()
          .refuse(
              end(first, true) > file.size()
                  ? "the file is truncated, or its scalars are not of double precision"
                  : "there are more entries than its header says");
    }
    int matrices = 0;
    int vectors = 0;
    Optional<Stored> next = Optional.of(first);
    for (int count = 0; next.isPresent() && count < MOST_OBJECTS; count++) {
      Stored object = next.get();
      file.requireSize(end(object, complex), "its object " + (count + 1));
      if (object.classId() != INDEX_SET) {
        String name = object.classId() == MAT ? "mat" + ++matrices : "vec" + ++vectors;
        objects.add(object);
        items.add(new Item(name, object.sparse(), () -> table(file.origin().in(name), object)));
      }
      next = header(end(object, complex));
    }
  }

  public static boolean recognises(byte[] head) {
    if (head.length < Long.BYTES) {
      return false;
    }
    ByteBuffer start = ByteBuffer.wrap(head);
    int id = start.getInt(start.getInt(0) == 0 ? Integer.BYTES : 0);
    return id == MAT || id == VEC;
  }

  @Override
  public String format() {
    return "PETSc binary";
  }

  @Override
  public List<Item> items() {
    return items;
  }

  @Override
  public Optional<Item> mainVector() {
    return find("mat1").flatMap(this::rhsOf);
  }

  /** By PETSc's custom, the vector that follows the matrix. */
  @Override
  public Optional<Item> rhsOf(Item matrix) {
    int at = items.indexOf(matrix);
    boolean follows =
        at + 1 < objects.size()
            && objects.get(at + 1).classId() == VEC
            && objects.get(at + 1).shape().rows() == objects.get(at).shape().rows();
    return follows ? Optional.of(items.get(at + 1)) : Optional.empty();
  }

  /** Empty at the end of the file, and at an object of another class, whose length is unknown. */
  private Optional<Stored> header(long at) {
    long classId = at == file.size() ? 0 : word(at, 0);
    long size = integer.size();
    if (classId == VEC || classId == INDEX_SET) {
      Shape shape = Shape.checked(file.origin(), word(at, 1), 1);
      long scalars = classId == VEC ? shape.rows() : 0;
      return Optional.of(
          new Stored(classId, shape, false, at + 2 * size, shape.rows() - scalars, scalars));
    }
    if (classId != MAT) {
      return Optional.empty();
    }
    Shape shape = Shape.checked(file.origin(), word(at, 1), word(at, 2));
    long entries = word(at, 3);
    if (entries < DENSE || entries > Shape.LIMIT) {
      throw file.origin().refuse("the number of entries, " + entries + ", is out of range");
    }
    return Optional.of(
        entries == DENSE
            ? new Stored(MAT, shape, false, at + 4 * size, 0, shape.cells(file.origin()))
            : new Stored(MAT, shape, true, at + 4 * size, shape.rows() + entries, entries));
  }

  private Table table(Origin origin, Stored object) {
    long start = object.body() + object.integers() * integer.size();
    long count = object.scalars() * (complex ? 2 : 1);
    Numbers parts = Numbers.packed(origin, file, NumberType.FLOAT64, BIG_ENDIAN, start, count);
    Values values = complex ? Values.interleaved(parts) : new Values(parts, null);
    if (!object.sparse()) {
      return new DenseTable(origin, object.shape(), true, values);
    }
    long rows = object.shape().rows();
    Numbers lengths =
        Numbers.packed(origin.in("row lengths"), file, integer, BIG_ENDIAN, object.body(), rows);
    long columnsStart = object.body() + rows * integer.size();
    Numbers columns =
        Numbers.packed(origin, file, integer, BIG_ENDIAN, columnsStart, object.scalars());
    return new CompressedTable(
        origin, object.shape(), true, LineStarts.ofLengths(lengths), columns, values);
  }

  private long end(Stored object, boolean ifComplex) {
    return object.body()
        + object.integers() * integer.size()
        + object.scalars() * Double.BYTES * (ifComplex ? 2 : 1);
  }

  private boolean isBoundary(long at) {
    return at == file.size()
        || (at + integer.size() <= file.size() && word(at, 0) / 100 == CLASS_HUNDRED);
  }

  private long word(long at, int index) {
    ByteBuffer bytes = reader.read(at + (long) index * integer.size(), integer.size());
    return integer == NumberType.INT64 ? bytes.getLong() : bytes.getInt();
  }
}
