package stieltjes.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.WritableGroup;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stieltjes.contract.InputException;
import stieltjes.io.Convergence.Step;

/** The HDF5 result file apart from /x: its root attributes and the group /convergence. */
public record ResultFile(ResultSummary summary, Convergence convergence) {
  private static final String GROUP = "convergence";
  private static final List<String> FLAGS = List.of("certified", "complex");

  /** Far above what is ever written, and far below what would fill the heap. */
  private static final long STEP_LIMIT = 1 << 21;

  /** Collective. Rank 0's summary and steps, and every rank's rows of x. */
  void write(PendingFile file, Columns x, ComplexNames names) {
    long[] address =
        Hdf5Skeleton.write(
            file,
            root -> {
              for (Map.Entry<String, Object> field : summary.fields().entrySet()) {
                Object value = field.getValue();
                root.putAttribute(
                    field.getKey(),
                    value instanceof Boolean flag ? (Object) (flag ? 1 : 0) : value);
              }
              putSteps(root.putGroup(GROUP), x.count() > 1);
              return List.of(ReservedDataset.put(root, "x", x, names));
            });
    file.write(channel -> RowBlocks.writeRowMajor(x, channel, address[0]));
  }

  private void putSteps(WritableGroup group, boolean columns) {
    group.putDataset("matvecs", whole(convergence.series(Step::matvecs)));
    group.putDataset("error_bound", convergence.series(Step::errorBound));
    group.putDataset("seconds", convergence.series(Step::seconds));
    if (summary.has("true_error")) {
      group.putDataset("true_error", convergence.series(Step::trueError));
    }
    if (columns) {
      group.putDataset("column", whole(convergence.series(Step::column)));
    }
  }

  private static long[] whole(double[] values) {
    long[] whole = new long[values.length];
    Arrays.setAll(whole, i -> (long) values[i]);
    return whole;
  }

  /** Whether a file is HDF5 with a result's /x and /convergence. */
  public static boolean isResult(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (HdfFile file = new HdfFile(path)) {
      return file.getChild("x") instanceof Dataset && file.getChild(GROUP) instanceof Group;
    } catch (RuntimeException otherFormat) {
      return false;
    }
  }

  /** Reads all but x. */
  public static ResultFile read(Path path) {
    if (!isResult(path)) {
      throw new InputException(
          path
              + (Files.exists(path)
                  ? " is not an HDF5 result file of 'stieltjes solve', or is damaged"
                  : ": no such file"));
    }
    try (HdfFile file = new HdfFile(path)) {
      if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > file.size()) {
        throw new InputException(path + " is truncated");
      }
      ResultSummary summary = readSummary(file);
      long version = summary.count(Hdf5Skeleton.FORMAT_ATTRIBUTE);
      if (version > Hdf5Skeleton.FORMAT_VERSION) {
        throw new InputException(
            path + " has format version " + version + ", which needs a newer stieltjes");
      }
      return new ResultFile(summary, readSteps((Group) file.getChild(GROUP)));
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(path + " is a damaged result file: " + e.getMessage(), e);
    }
  }

  private static ResultSummary readSummary(HdfFile file) {
    Map<String, Object> fields = new TreeMap<>();
    for (Attribute attribute : file.getAttributes().values()) {
      Object value = attribute.isScalar() ? attribute.getData() : null;
      if (value instanceof Number number && FLAGS.contains(attribute.getName())) {
        fields.put(attribute.getName(), number.longValue() != 0);
      } else if (value instanceof Integer number) {
        fields.put(attribute.getName(), number.longValue());
      } else if (value instanceof Number || value instanceof String) {
        fields.put(attribute.getName(), value);
      }
    }
    return new ResultSummary(fields);
  }

  private static Convergence readSteps(Group group) {
    double[] matvecs = readSeries(group.getDatasetByPath("matvecs"));
    double[] bounds = readSeries(group.getDatasetByPath("error_bound"));
    double[] seconds = readSeries(group.getDatasetByPath("seconds"));
    double[] errors =
        group.getChild("true_error") instanceof Dataset data ? readSeries(data) : null;
    double[] columns = group.getChild("column") instanceof Dataset data ? readSeries(data) : null;
    Convergence steps = new Convergence();
    for (int i = 0; i < matvecs.length; i++) {
      int column = columns == null ? 0 : (int) columns[i];
      steps.add(
          new Step(
              column,
              (long) matvecs[i],
              bounds[i],
              seconds[i],
              errors == null ? Double.NaN : errors[i]));
    }
    return steps;
  }

  private static double[] readSeries(Dataset dataset) {
    if (dataset.getSize() > STEP_LIMIT) {
      throw new IllegalArgumentException(
          dataset.getPath() + " has more than " + STEP_LIMIT + " rows");
    }
    Object data = dataset.getDataFlat();
    double[] values = new double[Array.getLength(data)];
    Arrays.setAll(values, i -> Array.getDouble(data, i));
    return values;
  }
}
