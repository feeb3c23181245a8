package stieltjes.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.links.ExternalLink;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.InputException;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Values;

/**
 * An HDF5 file that one rank reads. jhdf parses the structure; the data are read here, in pieces.
 * Whatever is wrong with the file comes out as an {@link InputException} that names the place.
 */
public final class Hdf5File implements AutoCloseable {
  private final FileBytes bytes;
  private final HdfBackingStorage storage;
  private final Group root;

  Hdf5File(FileBytes bytes) {
    this.bytes = bytes;
    Superblock.requireWhole(bytes);
    HdfFile file = guarded(bytes.origin(), () -> new HdfFile(bytes.channel()));
    BoundedStorage bounded = new BoundedStorage(file.getHdfBackingStorage());
    storage = bounded;
    root = guarded(bytes.origin(), () -> bounded.rootOf(file));
  }

  /** Whether a file has the HDF5 signature. Refuses a file that cannot be opened. */
  public static boolean recognises(Path path) {
    try (FileBytes bytes = FileBytes.open(path)) {
      return Superblock.find(bytes).isPresent();
    }
  }

  /** Refuses a file that is missing, not HDF5, or shorter than its superblock says. */
  public static Hdf5File open(Path path) {
    FileBytes bytes = FileBytes.open(path);
    try {
      return new Hdf5File(bytes);
    } catch (InputException e) {
      bytes.close();
      throw e;
    }
  }

  /** Refuses a file whose root attribute format_version is above the newest that is known. */
  public void requireVersion(int newest) {
    double version = number("/", "format_version").orElse(newest);
    if (!(version <= newest)) {
      throw bytes
          .origin()
          .refuse(
              ("it has format version " + (long) version + ", and this program reads up to ")
                  + (newest + ": use a newer stieltjes"));
    }
  }

  public boolean has(String path) {
    return node(path).isPresent();
  }

  /** A node's texts and numbers, each as a String, Long, Double, long[] or double[]. */
  public Map<String, Object> attributes(String path) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String name : guarded(origin(path), () -> existing(path).getAttributes().keySet())) {
      attribute(path, name).ifPresent(value -> values.put(name, value));
    }
    return values;
  }

  /** An attribute that must be one number if it is there. */
  public OptionalDouble number(String path, String name) {
    Object value = attribute(path, name).orElse(null);
    if (value instanceof Number number) {
      return OptionalDouble.of(number.doubleValue());
    }
    if (value != null) {
      throw origin(path).refuse("the attribute " + name + " is not one number");
    }
    return OptionalDouble.empty();
  }

  /** An attribute, if it is there and is text. */
  public Optional<String> text(String path, String name) {
    return attribute(path, name).filter(String.class::isInstance).map(String.class::cast);
  }

  /** A dataset's dimensions, the slowest first. */
  public long[] shape(String path) {
    return guarded(origin(path), () -> dataset(path).getDimensionsAsLong());
  }

  /** A dataset's numbers, in storage order. They can be read until the file is closed. */
  public Values values(String path) {
    Origin origin = origin(path);
    return guarded(origin, () -> Hdf5Dataset.values(origin, dataset(path), storage, bytes));
  }

  @Override
  public void close() {
    bytes.close();
  }

  Origin origin(String path) {
    return path.isEmpty() || path.equals("/")
        ? bytes.origin()
        : bytes.origin().in(path.startsWith("/") ? path : "/" + path);
  }

  Optional<Object> attribute(String path, String name) {
    return guarded(
        origin(path),
        () -> {
          Attribute attribute = existing(path).getAttribute(name);
          boolean absent = attribute == null || attribute.isEmpty();
          return Optional.ofNullable(absent ? null : plain(attribute.getData()));
        });
  }

  /** The node at a path, through any links within the file. */
  Optional<Node> node(String path) {
    return guarded(
        origin(path),
        () -> {
          Node node = root;
          for (String name : path.split("/", -1)) {
            if (!name.isEmpty()) {
              node = node instanceof Group group ? group.getChildren().get(name) : null;
              node = node instanceof Link link ? target(link, path) : node;
            }
          }
          return Optional.ofNullable(node);
        });
  }

  private @Nullable Node target(Link link, String path) {
    if (link instanceof ExternalLink) {
      throw origin(path).refuse("it is a link to another file: name that file instead");
    }
    return link.isBrokenLink() ? null : link.getTarget();
  }

  private Node existing(String path) {
    return node(path).orElseThrow(() -> origin(path).refuse("it is missing"));
  }

  private Dataset dataset(String path) {
    if (existing(path) instanceof Dataset dataset) {
      return dataset;
    }
    throw origin(path).refuse("it is not a dataset");
  }

  /** An array of one value counts as that value, as MATLAB and Fortran write scalars. */
  private static @Nullable Object plain(@Nullable Object data) {
    if (data instanceof Float || data instanceof Double) {
      return ((Number) data).doubleValue();
    }
    if (data instanceof Number number) {
      return number.longValue();
    }
    if (data == null || !data.getClass().isArray()) {
      return data instanceof String ? data : null;
    }
    int length = Array.getLength(data);
    if (length == 1) {
      return plain(Array.get(data, 0));
    }
    long[] integers = new long[length];
    double[] reals = new double[length];
    boolean whole = true;
    for (int i = 0; i < length; i++) {
      if (!(plain(Array.get(data, i)) instanceof Number number)) {
        return null;
      }
      whole &= number instanceof Long;
      integers[i] = number.longValue();
      reals[i] = number.doubleValue();
    }
    return whole ? integers : reals;
  }

  /**
   * Runs calls to jhdf. It trusts the file, so a damaged size or a cycle makes it throw anything,
   * ask for an impossible array, or recurse without end.
   */
  static <T> T guarded(Origin origin, Supplier<T> calls) {
    try {
      return calls.get();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw origin.unreadable(e);
    }
  }
}
