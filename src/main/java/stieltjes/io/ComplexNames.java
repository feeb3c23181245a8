package stieltjes.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.jhdf.BufferBuilder;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;

/** HDF5 stores a complex number as a compound, and its readers disagree on the members' names. */
enum ComplexNames {
  H5PY("r", "i"),
  MATLAB("real", "imag");

  private final String real;
  private final String imaginary;

  ComplexNames(String real, String imaginary) {
    this.real = real;
    this.imaginary = imaginary;
  }

  DataType type(boolean complex) {
    return complex ? new Pair(real, imaginary) : FloatingPoint.DOUBLE;
  }

  /** A compound of two doubles, in version 1 of the datatype message; jhdf writes none itself. */
  private static final class Pair extends DataType {
    private static final int COMPOUND_CLASS = 6;
    private static final int PADDED_NAME_BYTES = 8;
    private static final int UNUSED_DIMENSION_BYTES = 28;

    private final String[] names;

    Pair(String... names) {
      super(COMPOUND_CLASS, 2 * Double.BYTES);
      this.names = names;
      // The low class bits hold the number of members.
      classBits.set(1);
    }

    @Override
    public ByteBuffer toBuffer() {
      BufferBuilder message = toBufferBuilder();
      for (int member = 0; member < names.length; member++) {
        message
            .writeBytes(Arrays.copyOf(names[member].getBytes(US_ASCII), PADDED_NAME_BYTES))
            .writeInt(member * Double.BYTES)
            .writeBytes(new byte[UNUSED_DIMENSION_BYTES])
            .writeBuffer(FloatingPoint.DOUBLE.toBuffer());
      }
      return message.build();
    }

    @Override
    public Class<?> getJavaType() {
      return Map.class;
    }

    @Override
    public Object fillData(ByteBuffer buffer, int[] dimensions, HdfBackingStorage storage) {
      throw new UnsupportedOperationException("this type is only written");
    }
  }
}
