package stieltjes.io.hdf5;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import stieltjes.io.content.ByteReader;
import stieltjes.io.content.FileBytes;
import stieltjes.io.content.Origin;

/**
 * Reads a chunked dataset of one or two dimensions as if it were contiguous. It keeps one band of
 * decoded chunks, as wide as the dataset, so that going forward decodes each chunk once.
 */
final class ChunkReader implements ByteReader {
  /** The most that one decoded chunk may take, and that the band keeps beyond its newest chunk. */
  private static final long MOST_BYTES = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

  private final Origin origin;
  private final ChunkIndex index;
  private final FileBytes file;
  private final boolean flat;
  private final int elementSize;

  /** A dataset of one dimension is one row here. */
  private final long rowBytes;

  private final int chunkRows;
  private final int chunkRowBytes;
  private final Map<ChunkOffset, byte[]> band;
  private final byte[] run;

  ChunkReader(ChunkedDataset dataset, ChunkIndex index, FileBytes file) {
    this.index = index;
    this.file = file;
    origin = file.origin();
    long[] shape = dataset.getDimensionsAsLong();
    int[] chunk = dataset.getChunkDimensions();
    if (shape.length > 2) {
      throw origin.refuse("it has " + shape.length + " dimensions, and may have one or two");
    }
    flat = shape.length == 1;
    elementSize = dataset.getDataType().getSize();
    long rows = flat ? 1 : shape[0];
    long columns = shape[shape.length - 1];
    int chunkColumns = chunk[shape.length - 1];
    chunkRows = flat ? 1 : chunk[0];
    double chunkBytes = (double) chunkRows * chunkColumns * elementSize;
    if (chunkRows < 1 || chunkColumns < 1 || chunkBytes > MOST_BYTES) {
      throw origin.refuse(
          ("its chunks of " + Arrays.toString(chunk) + " are beyond the limit of ")
              + ((MOST_BYTES >> 20) + " MiB (an eighth of the heap, at most 1 GiB): ")
              + "write it with smaller chunks");
    }
    rowBytes = columns * elementSize;
    chunkRowBytes = chunkColumns * elementSize;
    long across = (columns - 1) / chunkColumns + 1;
    long expected = across * ((rows - 1) / chunkRows + 1);
    if (index.chunks().size() < expected) {
      throw origin.refuse(
          (expected - index.chunks().size())
              + " of its "
              + expected
              + " chunks were never written");
    }
    band = recent(flat || rows == 1 ? 2 : Math.min(across + 1, MOST_BYTES / (long) chunkBytes));
    run = new byte[(int) Math.min(LONGEST, rows * rowBytes)];
  }

  @Override
  public boolean seekable() {
    return true;
  }

  @Override
  public ByteBuffer read(long offset, int length) {
    for (int done = 0; done < length; ) {
      long row = (offset + done) / rowBytes;
      long inRow = (offset + done) % rowBytes;
      int inChunkRow = (int) (inRow % chunkRowBytes);
      int chunkRow = (int) (row % chunkRows);
      long left = Math.min(rowBytes - inRow, chunkRowBytes - inChunkRow);
      if (rowBytes == chunkRowBytes) {
        left += (chunkRows - 1L - chunkRow) * rowBytes;
      }
      int count = (int) Math.min(length - done, left);
      byte[] chunk = chunk(row - chunkRow, (inRow - inChunkRow) / elementSize);
      System.arraycopy(chunk, chunkRow * chunkRowBytes + inChunkRow, run, done, count);
      done += count;
    }
    return ByteBuffer.wrap(run, 0, length);
  }

  private byte[] chunk(long row, long column) {
    long[] corner = flat ? new long[] {column} : new long[] {row, column};
    ChunkOffset key = new ChunkOffset(corner);
    byte[] decoded = band.get(key);
    if (decoded == null) {
      decoded = decode(origin.in("chunk " + Arrays.toString(corner)), key);
      band.put(key, decoded);
    }
    return decoded;
  }

  private byte[] decode(Origin place, ChunkOffset key) {
    Chunk chunk = index.chunks().get(key);
    if (chunk == null || chunk.getAddress() < 0) {
      throw place.refuse("it was never written");
    }
    byte[] stored = file.section(place, chunk.getAddress(), chunk.getSize()).head(chunk.getSize());
    ChunkFilters filters = new ChunkFilters(place, chunkRows * chunkRowBytes);
    return Hdf5File.guarded(
        place, () -> filters.undo(index.filters(), chunk.getFilterMask(), stored));
  }

  private static Map<ChunkOffset, byte[]> recent(long capacity) {
    return new LinkedHashMap<>(16, 0.75f, true) {
      @Override
      protected boolean removeEldestEntry(Map.Entry<ChunkOffset, byte[]> eldest) {
        return size() > capacity;
      }
    };
  }
}
