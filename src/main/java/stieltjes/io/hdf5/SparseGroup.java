package stieltjes.io.hdf5;

import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import stieltjes.io.content.CompressedTable;
import stieltjes.io.content.CoordinateTable;
import stieltjes.io.content.LineStarts;
import stieltjes.io.content.Numbers;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Table;
import stieltjes.io.content.Values;

/** A group that holds a sparse matrix: with SciPy's names, or as MATLAB 7.3 writes it. */
record SparseGroup(Hdf5File file, String path) {
  /** The attributes of h5py users, anndata and h5sparse. */
  private static final List<String> SHAPE = List.of("shape", "h5sparse_shape");

  private static final List<String> FORMAT = List.of("encoding-type", "h5sparse_format", "format");

  /** A group with a part missing counts, so that its refusal can name that part. */
  static boolean recognises(Group group) {
    Set<String> names = group.getChildren().keySet();
    return names.contains("indptr")
        || names.containsAll(List.of("data", "indices"))
        || names.containsAll(List.of("data", "row", "col"))
        || (names.contains("jc") && group.getAttribute("MATLAB_sparse") != null);
  }

  Table table() {
    if (file.has(path + "/jc")) {
      return matlab();
    }
    if (file.has(path + "/row") && !file.has(path + "/indptr")) {
      Shape shape = shape().orElseThrow(() -> origin().refuse("it has no attribute shape"));
      return new CoordinateTable(origin(), shape, indices("row"), indices("col"), array("data"));
    }
    Numbers pointers = indices("indptr");
    long lines = Math.max(0, pointers.length() - 1);
    return new CompressedTable(
        origin(),
        shape().orElse(new Shape(lines, lines)),
        byRows(),
        LineStarts.ofPointers(pointers),
        indices("indices"),
        array("data"));
  }

  private Table matlab() {
    Numbers pointers = indices("jc");
    long rows = (long) file.number(path, "MATLAB_sparse").orElse(-1);
    Shape shape = Shape.checked(origin(), rows, pointers.length() - 1);
    // A matrix of zeros has neither ir nor data.
    Numbers none = pointers.every(0, 1, 0);
    boolean zeros = !file.has(path + "/ir") && !file.has(path + "/data");
    return CompressedTable.matlab(
        origin(),
        shape,
        pointers,
        zeros ? none : indices("ir"),
        zeros ? new Values(none, null) : array("data"));
  }

  private boolean byRows() {
    for (String attribute : FORMAT) {
      String format = file.text(path, attribute).orElse("").toLowerCase(Locale.ROOT);
      if (format.startsWith("csr") || format.startsWith("csc")) {
        return format.startsWith("csr");
      }
      if (!format.isEmpty() && !format.equals("dict")) {
        throw origin().refuse(attribute + " is " + Origin.quote(format) + ", not csr or csc");
      }
    }
    return true;
  }

  private Optional<Shape> shape() {
    for (String name : SHAPE) {
      Object value = file.attribute(path, name).orElse(null);
      if (value == null && file.has(path + "/" + name)) {
        value = array(name).all();
      }
      if (value instanceof double[] reals && Arrays.stream(reals).allMatch(x -> x % 1 == 0)) {
        value = Arrays.stream(reals).mapToLong(x -> (long) x).toArray();
      }
      if (value instanceof long[] extents && extents.length == 2) {
        return Optional.of(Shape.checked(origin(), extents[0], extents[1]));
      }
      if (value != null) {
        throw origin().refuse("its " + name + " is not two whole numbers");
      }
    }
    return Optional.empty();
  }

  private Numbers indices(String name) {
    return array(name).indices();
  }

  private Values array(String name) {
    String dataset = path.equals("/") ? "/" + name : path + "/" + name;
    if (Arrays.stream(file.shape(dataset)).filter(extent -> extent > 1).count() > 1) {
      throw file.origin(dataset).refuse("it must have one dimension");
    }
    return file.values(dataset);
  }

  private Origin origin() {
    return file.origin(path);
  }
}
