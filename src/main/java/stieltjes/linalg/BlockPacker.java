package stieltjes.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stieltjes.kernel.Band;
import stieltjes.kernel.BandKernels;
import stieltjes.kernel.Scatter;

/** Sorts one rank's entries into diagonals and scatters, and cuts them into blocks of rows. */
final class BlockPacker {
  /** A diagonal's number must fit a byte. */
  private static final int MOST_DIAGONALS = Byte.MAX_VALUE;

  private final SparseRows matrix;
  private final int rows;
  private final Diagonal[] diagonals;

  /** For each offset, 1 + the number of its diagonal, or 0. */
  private final byte[] diagonalAt;

  private final ScatterPacker local;
  private final ScatterPacker ghost;
  private final double[] zeros = new double[RowBlock.ROWS];
  private long bytes;
  private long streamedBytes;
  private long bandEntries;
  private long scatteredEntries;

  BlockPacker(SparseRows matrix) {
    this.matrix = matrix;
    this.rows = matrix.partition().localRows();
    int[] offsets = offsets(matrix);
    this.diagonals = new Diagonal[offsets.length];
    this.diagonalAt = new byte[offsets.length == 0 ? 0 : offsets[offsets.length - 1] + 1];
    for (int d = 0; d < offsets.length; d++) {
      diagonals[d] = new Diagonal(offsets[d], rows, matrix.complex());
      diagonalAt[offsets[d]] = (byte) (d + 1);
      bytes += (long) Double.BYTES * diagonals[d].re.length * (matrix.complex() ? 2 : 1);
    }
    this.local = new ScatterPacker(matrix);
    this.ghost = new ScatterPacker(matrix);
  }

  /** The offsets that are stored as diagonals. */
  static int[] offsets(SparseRows matrix) {
    int[] offsets = Diagonal.wellFilledOffsets(matrix);
    return Arrays.copyOf(offsets, Math.min(offsets.length, MOST_DIAGONALS));
  }

  RowBlock[] pack() {
    RowBlock[] blocks = new RowBlock[(rows + RowBlock.ROWS - 1) / RowBlock.ROWS];
    List<List<Diagonal.Piece>> pieces = new ArrayList<>();
    for (int b = 0; b < blocks.length; b++) {
      blocks[b] = scatters(b * RowBlock.ROWS);
      pieces.add(new ArrayList<>());
    }
    int[] periods = new int[diagonals.length];
    for (int d = 0; d < periods.length; d++) {
      periods[d] = Math.max(1, diagonals[d].offset);
    }
    for (Diagonal diagonal : diagonals) {
      for (int side = 0; side < (diagonal.offset == 0 ? 1 : 2); side++) {
        for (Diagonal.Piece piece : diagonal.pieces(side == 1, RowBlock.ROWS, periods)) {
          pieces.get(piece.block()).add(piece);
          int count = piece.to() - piece.from();
          bandEntries += count;
          if (piece.fresh() && side == 0) {
            streamedBytes += (long) count * Double.BYTES * (matrix.complex() ? 2 : 1);
          }
        }
      }
    }
    for (int b = 0; b < blocks.length; b++) {
      blocks[b] = withBands(blocks[b], pieces.get(b));
    }
    return blocks;
  }

  /** The heap that the blocks take. */
  long bytes() {
    return bytes;
  }

  /** What a product reads from main memory. */
  long streamedBytes() {
    return streamedBytes;
  }

  long bandEntries() {
    return bandEntries;
  }

  long scatteredEntries() {
    return scatteredEntries;
  }

  /** Fills the diagonals from one block of rows, and returns the block of what is left. */
  private RowBlock scatters(int first) {
    int count = Math.min(RowBlock.ROWS, rows - first);
    for (int i = 0; i < count; i++) {
      distribute(first + i, i);
    }
    int reach = Math.max(first + count, local.highestColumn() + 1);
    Scatter near = local.finish();
    Scatter far = ghost.finish();
    for (Scatter scatter : new Scatter[] {near, far}) {
      if (scatter != null) {
        bytes += scatter.bytes();
        streamedBytes += scatter.bytes();
        scatteredEntries += scatter.re().length;
      }
    }
    return new RowBlock(first, count, reach, new RowBlock.BandGroup[0], near, far);
  }

  private void distribute(int row, int blockRow) {
    int[] columns = matrix.column();
    double[] im = matrix.im();
    int end = matrix.start()[row + 1];
    for (int k = matrix.start()[row]; k < end; k++) {
      int column = columns[k];
      int distance = Math.abs(column - row);
      if (column < 0) {
        ghost.add(blockRow, ~column, k);
      } else if (distance >= diagonalAt.length || diagonalAt[distance] == 0) {
        local.add(blockRow, column, k);
      } else if (column >= row) {
        Diagonal diagonal = diagonals[diagonalAt[distance] - 1];
        diagonal.re[row] = matrix.re()[k];
        if (im != null && distance > 0) {
          diagonal.im[row] = im[k];
        }
      }
    }
  }

  /** Bands over the whole block share kernel calls; one that leaves the slice gets its own. */
  private RowBlock withBands(RowBlock block, List<Diagonal.Piece> pieces) {
    int size = matrix.complex() ? BandKernels.COMPLEX_GROUP : BandKernels.REAL_GROUP;
    List<RowBlock.BandGroup> groups = new ArrayList<>();
    List<Band> whole = new ArrayList<>();
    int reach = block.reach();
    for (Diagonal.Piece piece : pieces) {
      reach = Math.max(reach, block.first() + piece.to() + piece.band().offset());
      if (piece.to() - piece.from() == block.rows()) {
        whole.add(piece.band());
      } else {
        groups.add(group(List.of(piece.band()), size, piece.from(), piece.to()));
      }
    }
    for (int i = 0; i < whole.size(); i += size) {
      List<Band> bands = whole.subList(i, Math.min(i + size, whole.size()));
      groups.add(group(bands, size, 0, block.rows()));
    }
    RowBlock.BandGroup[] all = groups.toArray(new RowBlock.BandGroup[0]);
    return new RowBlock(block.first(), block.rows(), reach, all, block.local(), block.ghost());
  }

  private RowBlock.BandGroup group(List<Band> bands, int size, int from, int to) {
    Band[] padded = bands.toArray(new Band[size]);
    Arrays.fill(padded, bands.size(), size, new Band(padded[0].offset(), zeros, zeros, 0, 1));
    return new RowBlock.BandGroup(padded, from, to);
  }
}
