package stieltjes.io;

import io.jhdf.ObjectHeader.ObjectHeaderV2;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A contiguous HDF5 dataset of which jhdf writes only the header. Its bytes are left for the ranks
 * to fill, so it needs no heap and may exceed the 2 GiB at which jhdf's own datasets end.
 */
final class ReservedDataset extends WritableDatasetImpl {
  /** Data that starts on a cache line can be mapped and read in place. */
  private static final int ALIGNMENT = 64;

  private final DataType type;
  private final DataSpace space;
  private long dataAddress;

  private ReservedDataset(WritableGroup parent, String name, DataType type, long... dimensions) {
    super(new double[1], name, parent);
    this.type = type;
    Object ofSameRank = dimensions.length == 1 ? new byte[1] : new byte[1][1];
    space = DataSpace.modifyDimensions(DataSpace.fromObject(ofSameRank), dimensions);
  }

  /** Adds a dataset of one or two dimensions to a group. */
  static ReservedDataset put(WritableGroup parent, String name, DataType type, long... dimensions) {
    ReservedDataset dataset = new ReservedDataset(parent, name, type, dimensions);
    parent.putDataset(name, dataset);
    return dataset;
  }

  /** Adds a dataset of shape N for one column, and N × k for several. */
  static ReservedDataset put(
      WritableGroup parent, String name, Columns columns, ComplexNames names) {
    DataType type = names.type(columns.complex());
    long rows = columns.range().rows();
    return columns.count() == 1
        ? put(parent, name, type, rows)
        : put(parent, name, type, rows, columns.count());
  }

  /** Where the data belongs. Known once the file is closed. */
  long dataAddress() {
    return dataAddress;
  }

  @Override
  public long write(HdfFileChannel channel, long position) {
    long bytes = space.getTotalLength() * type.getSize();
    long headerEnd = position + header(position, 0, bytes).limit();
    dataAddress = (headerEnd + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    channel.write(header(position, bytes == 0 ? -1 : dataAddress, bytes), position);
    channel.position(dataAddress + bytes);
    return dataAddress + bytes;
  }

  private ByteBuffer header(long position, long address, long bytes) {
    return new ObjectHeaderV2(
            position,
            List.of(
                DataTypeMessage.create(type),
                DataSpaceMessage.create(space),
                FillValueMessage.NO_FILL,
                ContiguousDataLayoutMessage.create(address, bytes)))
        .toBuffer();
  }
}
