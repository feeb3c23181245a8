package stieltjes.io.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.util.List;
import java.util.Map;

/** Where a dataset's chunks are, and the filters that were applied to them, the first first. */
record ChunkIndex(Map<ChunkOffset, Chunk> chunks, List<FilterInfo> filters) {

  /** jhdf shows its index only to subclasses; its public calls stop at 2^31 elements. */
  static ChunkIndex read(ChunkedDataset dataset, HdfBackingStorage storage) {
    long address = dataset.getAddress();
    String name = dataset.getName();
    ObjectHeader header = ObjectHeader.readObjectHeader(storage, address);
    Map<ChunkOffset, Chunk> chunks =
        dataset instanceof ChunkedDatasetV3
            ? new ChunkedDatasetV3(storage, address, name, dataset.getParent(), header) {
              Map<ChunkOffset, Chunk> chunks() {
                return getChunkLookup();
              }
            }.chunks()
            : new ChunkedDatasetV4(storage, address, name, dataset.getParent(), header) {
              Map<ChunkOffset, Chunk> chunks() {
                return getChunkLookup();
              }
            }.chunks();
    return new ChunkIndex(
        chunks,
        header.hasMessageOfType(FilterPipelineMessage.class)
            ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of());
  }
}
