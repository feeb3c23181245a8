package stieltjes.linalg;

/**
 * One rank's rows of a Hermitian matrix, stored so that a product moves few bytes: well-filled
 * diagonals without indices and one triangle only, the rest with short indices.
 */
public final class PackedMatrix {
  /** The vectors that a sweep reads and writes. */
  private static final double VECTOR_STREAMS = 4;

  /** The arithmetic on an entry, as the number of doubles that stream in the same time. */
  private static final double BAND_ENTRY_COST = 0.3;

  private static final double SCATTERED_ENTRY_COST = 1.0;

  private final RowPartition partition;
  private final boolean complex;
  private final RowBlock[] blocks;
  private final HaloPattern halo;
  private final long bytes;
  private final double sweepCost;

  private PackedMatrix(SparseRows rows) {
    this.partition = rows.partition();
    this.complex = rows.complex();
    this.halo = HaloPattern.of(partition, rows.ghosts());
    BlockPacker packer = new BlockPacker(rows);
    this.blocks = packer.pack();
    this.bytes = packer.bytes() + halo.bytes();
    int planes = complex ? 2 : 1;
    double[] doubles = {
      (double) packer.streamedBytes() / (Double.BYTES * planes)
          + BAND_ENTRY_COST * packer.bandEntries()
          + SCATTERED_ENTRY_COST * packer.scatteredEntries()
    };
    partition.ranks().sum(doubles, 1);
    this.sweepCost = VECTOR_STREAMS + doubles[0] / partition.rows();
  }

  /** Collective. The rows must have passed a {@link MatrixSurvey}, and are not kept. */
  public static PackedMatrix of(SparseRows rows) {
    return new PackedMatrix(rows);
  }

  /** What {@link #bytes} will be at most, give or take a few percent of padding. */
  public static long bytesAtMost(SparseRows rows) {
    int[] offsets = BlockPacker.offsets(rows);
    int n = rows.partition().localRows();
    long onDiagonals = 0;
    boolean[] stored = new boolean[offsets.length == 0 ? 0 : offsets[offsets.length - 1] + 1];
    for (int offset : offsets) {
      stored[offset] = true;
    }
    // One row in 61 tells the share of entries on diagonals well enough.
    int stride = n < 1 << 16 ? 1 : 61;
    for (int row = 0; row < n; row += stride) {
      for (int k = rows.start()[row]; k < rows.start()[row + 1]; k++) {
        int distance = Math.abs(rows.column()[k] - row);
        if (rows.column()[k] >= 0 && distance < stored.length && stored[distance]) {
          onDiagonals += stride;
        }
      }
    }
    long scattered = Math.max(0, rows.localNonzeros() - onDiagonals);
    long value = rows.complex() ? 2 * Double.BYTES : Double.BYTES;
    return value * n * offsets.length
        + (value + Integer.BYTES) * scattered
        + 4 * Math.min(n, scattered)
        + (long) HaloPattern.BYTES_PER_ENTRY * 2 * rows.ghosts().length;
  }

  public RowPartition partition() {
    return partition;
  }

  public boolean complex() {
    return complex;
  }

  /** The heap that this rank's part takes, with the buffers of its halo exchange. */
  public long bytes() {
    return bytes;
  }

  /** As {@link Operator#sweepCost}. */
  public double sweepCost() {
    return sweepCost;
  }

  RowBlock[] blocks() {
    return blocks;
  }

  HaloPattern halo() {
    return halo;
  }
}
