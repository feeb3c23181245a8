package stieltjes.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import stieltjes.comm.SingleRank;
import stieltjes.io.load.MatrixFile;

/**
 * Prints the seconds that a new JVM takes to "load" a problem file, or to "copy" it to an array.
 */
public final class LoadTime {
  private LoadTime() {}

  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    if (args[0].equals("load")) {
      MatrixFile.read(SingleRank.INSTANCE, args[1]).rhs().orElseThrow();
    } else {
      copy(Path.of(args[1]));
    }
    System.out.println((System.nanoTime() - start) * 1e-9);
  }

  private static void copy(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      double[] values = new double[(int) (file.size() / Double.BYTES)];
      ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
      for (int at = 0; at < values.length; ) {
        file.read(buffer.clear(), (long) at * Double.BYTES);
        int count = buffer.position() / Double.BYTES;
        buffer.flip().asDoubleBuffer().get(values, at, count);
        at += count;
      }
    }
  }
}
