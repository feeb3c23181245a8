package stieltjes.io.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import stieltjes.io.content.ByteReader;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.NumberType;
import stieltjes.io.content.Numbers;
import stieltjes.io.content.Origin;
import stieltjes.io.content.Shape;
import stieltjes.io.content.Values;

/** Finds the numbers of a dataset from its datatype and its layout. */
final class Hdf5Dataset {
  private static final List<String> REAL_NAMES = List.of("r", "re", "real");
  private static final List<String> IMAGINARY_NAMES = List.of("i", "im", "imag");

  private Hdf5Dataset() {}

  static boolean numeric(Dataset dataset) {
    DataType type = dataset.getDataType();
    return numberType(type).isPresent()
        || (member(type, REAL_NAMES).isPresent() && member(type, IMAGINARY_NAMES).isPresent());
  }

  static Values values(Origin origin, Dataset dataset, HdfBackingStorage storage, FileBytes bytes) {
    if (!numeric(dataset)) {
      throw origin.refuse("it holds neither real numbers nor a compound {r, i} of them");
    }
    long length = 1;
    for (long extent : dataset.getDimensionsAsLong()) {
      length = Shape.checked(origin, length, extent).cells(origin);
    }
    DataType type = dataset.getDataType();
    long base = storage.getUserBlockSize();
    ByteReader reader =
        reader(dataset, storage, bytes.section(origin, base, bytes.size() - base), length);
    Element element = new Element(origin, reader, type.getSize(), length);
    return type instanceof CompoundDataType
        ? new Values(
            element.part(member(type, REAL_NAMES).orElseThrow()),
            element.part(member(type, IMAGINARY_NAMES).orElseThrow()))
        : new Values(element.part(type, 0), null);
  }

  private record Element(Origin origin, ByteReader reader, int size, long count) {
    Numbers part(CompoundDataMember member) {
      return part(member.getDataType(), member.getOffset());
    }

    Numbers part(DataType type, int offset) {
      NumberType number = numberType(type).orElseThrow();
      if (offset < 0 || offset > size - number.size()) {
        throw origin.refuse("damaged: a part of a number lies outside it");
      }
      OrderedDataType ordered = (OrderedDataType) base(type);
      return new Numbers(origin, reader, number, ordered.getByteOrder(), offset, size, count);
    }
  }

  private static ByteReader reader(
      Dataset dataset, HdfBackingStorage storage, FileBytes bytes, long length) {
    Origin origin = bytes.origin();
    long size = Math.multiplyExact(length, dataset.getDataType().getSize());
    if (size == 0) {
      return bytes.section(origin, 0, 0).reader();
    }
    if (dataset instanceof ChunkedDataset chunked) {
      return new ChunkReader(chunked, ChunkIndex.read(chunked, storage), bytes);
    }
    if (dataset instanceof CompactDataset compact) {
      if (compact.getDataBuffer().remaining() < size) {
        throw origin.refuse("damaged: it holds fewer values than its shape says");
      }
      return new InHeader(compact.getDataBuffer().slice());
    }
    if (dataset.isEmpty()) {
      throw origin.refuse("its values were never written, or are stored in another file");
    }
    return bytes.section(origin, ((ContiguousDataset) dataset).getDataAddress(), size).reader();
  }

  /** The data of a compact dataset, which jhdf has read with its header. */
  private record InHeader(ByteBuffer data) implements ByteReader {
    @Override
    public ByteBuffer read(long offset, int length) {
      return data.slice((int) offset, length);
    }

    @Override
    public boolean seekable() {
      return true;
    }
  }

  private static Optional<CompoundDataMember> member(DataType type, List<String> names) {
    if (type instanceof CompoundDataType compound && compound.getMembers().size() == 2) {
      for (CompoundDataMember member : compound.getMembers()) {
        if (names.contains(member.getName().toLowerCase(Locale.ROOT))
            && numberType(member.getDataType()).isPresent()) {
          return Optional.of(member);
        }
      }
    }
    return Optional.empty();
  }

  /** h5py stores booleans as an enumeration of integers. */
  private static DataType base(DataType type) {
    return type instanceof EnumDataType enumeration ? enumeration.getBaseType() : type;
  }

  private static Optional<NumberType> numberType(DataType declared) {
    DataType type = base(declared);
    if (type instanceof FixedPoint integer && integer.getBitPrecision() == 8 * type.getSize()) {
      return NumberType.integer(type.getSize(), integer.isSigned());
    }
    if (type instanceof BitField) {
      return NumberType.integer(type.getSize(), false);
    }
    if (type instanceof FloatingPoint floating) {
      Optional<NumberType> bySignificand =
          switch (floating.getMantissaSize()) {
            case 10 -> Optional.of(NumberType.FLOAT16);
            case 23 -> Optional.of(NumberType.FLOAT32);
            case 52 -> Optional.of(NumberType.FLOAT64);
            case 64 -> Optional.of(NumberType.FLOAT80);
            default -> Optional.empty();
          };
      return bySignificand.filter(number -> number.size() == type.getSize());
    }
    return Optional.empty();
  }
}
