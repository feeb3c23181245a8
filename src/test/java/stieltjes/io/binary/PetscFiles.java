package stieltjes.io.binary;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stieltjes.io.read.Dense;

/** Writes PETSc's binary format. */
public final class PetscFiles {
  private PetscFiles() {}

  /** A Mat, then a Vec from the first column of b, with the matrix's kind of scalar. */
  public static byte[] of(Dense matrix, Dense b, boolean wide) {
    List<Integer> lengths = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int i = 0; i < matrix.rows; i++) {
      int before = columns.size();
      for (int j = 0; j < matrix.columns; j++) {
        if (!matrix.isZero(i, j)) {
          columns.add(j);
          values.add(new double[] {matrix.re(i, j), matrix.im(i, j)});
        }
      }
      lengths.add(columns.size() - before);
    }
    ByteBuffer out = ByteBuffer.allocate(48 + 8 * matrix.rows + 24 * values.size() + 16 * b.rows);
    putIntegers(out, List.of(1211216, matrix.rows, matrix.columns, values.size()), wide);
    putIntegers(out, lengths, wide);
    putIntegers(out, columns, wide);
    values.forEach(value -> putScalar(out, value[0], value[1], matrix.complex));
    putIntegers(out, List.of(1211214, b.rows), wide);
    for (int i = 0; i < b.rows; i++) {
      putScalar(out, b.re(i, 0), b.im(i, 0), matrix.complex);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void putIntegers(ByteBuffer out, List<Integer> integers, boolean wide) {
    integers.forEach(wide ? out::putLong : out::putInt);
  }

  private static void putScalar(ByteBuffer out, double re, double im, boolean complex) {
    out.putDouble(re);
    if (complex) {
      out.putDouble(im);
    }
  }
}
