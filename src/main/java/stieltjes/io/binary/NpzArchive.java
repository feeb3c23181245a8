package stieltjes.io.binary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stieltjes.io.content.Bytes;
import stieltjes.io.content.CompressedTable;
import stieltjes.io.content.Contents;
import stieltjes.io.content.CoordinateTable;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.LineStarts;
import stieltjes.io.content.Numbers;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Table;
import stieltjes.io.content.Values;

/** A zip of NumPy arrays: a sparse matrix from SciPy's save_npz, or the arrays of numpy.savez. */
public final class NpzArchive implements Contents {
  private static final Set<String> SPARSE_PARTS =
      Set.of("format", "shape", "data", "indices", "indptr", "row", "col", "offsets", "_is_array");

  private final Origin origin;
  private final Map<String, Bytes> members;

  public NpzArchive(FileBytes file) {
    origin = file.origin();
    members = ZipMembers.withEnding(".npy", file);
    if (members.isEmpty()) {
      throw origin.refuse(
          "a zip archive with no NumPy arrays: unpack it, or save a spreadsheet as CSV");
    }
  }

  public static boolean recognises(byte[] head) {
    return head.length >= 4
        && head[0] == 'P'
        && head[1] == 'K'
        && head[2] < ' '
        && head[3] == head[2] + 1;
  }

  @Override
  public String format() {
    return sparse() ? "SciPy .npz" : "NumPy .npz";
  }

  @Override
  public List<Item> items() {
    List<Item> items = new ArrayList<>();
    if (sparse()) {
      items.add(new Item("", true, this::matrix));
    }
    for (String name : members.keySet()) {
      if (!sparse() || !SPARSE_PARTS.contains(name)) {
        items.add(new Item(name, false, () -> array(name).table()));
      }
    }
    return items;
  }

  private boolean sparse() {
    return members.containsKey("indptr") || members.keySet().containsAll(Set.of("format", "shape"));
  }

  private Table matrix() {
    Numbers extents = indices("shape");
    if (extents.length() != 2) {
      throw origin.refuse("its shape is not two whole numbers");
    }
    Shape shape = Shape.checked(origin, extents.integerAt(0), extents.integerAt(1));
    String format = members.containsKey("format") ? array("format").text() : "csr";
    NpyArray data = array("data");
    return switch (format) {
      case "csr", "csc" -> compressed(shape, format.equals("csr"), data.values());
      case "coo" ->
          new CoordinateTable(origin, shape, indices("row"), indices("col"), data.values());
      case "dia" -> new DiagonalsTable(origin, shape, indices("offsets"), data.table());
      case "bsr" -> blocks(shape, data);
      default ->
          throw origin.refuse(
              "the format " + Origin.quote(format) + " is none of csr, csc, coo, dia and bsr");
    };
  }

  private CompressedTable compressed(Shape shape, boolean byRows, Values values) {
    LineStarts starts = LineStarts.ofPointers(indices("indptr"));
    return new CompressedTable(origin, shape, byRows, starts, indices("indices"), values);
  }

  private Table blocks(Shape shape, NpyArray data) {
    List<Long> extents = data.extents();
    Values values = data.values();
    Shape block = extents.size() == 3 ? new Shape(extents.get(1), extents.get(2)) : new Shape(0, 0);
    if (block.cells(origin) == 0
        || shape.rows() % block.rows() != 0
        || shape.columns() % block.columns() != 0
        || extents.get(0) != indices("indices").length()
        || !data.byRows()) {
      throw data.origin().refuse("it is not one block in C order for each index of a " + shape);
    }
    Shape grid = new Shape(shape.rows() / block.rows(), shape.columns() / block.columns());
    CompressedTable pattern = compressed(grid, true, array("indices").values());
    return new BlocksTable(origin, shape, pattern, block, values);
  }

  private Numbers indices(String name) {
    return array(name).values().indices();
  }

  private NpyArray array(String name) {
    Bytes member = members.get(name);
    if (member == null) {
      throw origin.refuse("its array " + name + " is missing");
    }
    return new NpyArray(member);
  }
}
