package stieltjes.io.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import stieltjes.io.content.ByteReader;
import stieltjes.io.content.Bytes;
import stieltjes.io.content.NumberType;
import stieltjes.io.content.Numbers;
import stieltjes.io.content.Origin;

/**
 * A tagged run of bytes in a MAT-file of level 5.
 *
 * @param start where its data start
 * @param end where the next element starts, after any padding
 */
record MatElement(Source source, int type, long start, long size, long end) {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  private static final int TAG_BYTES = 8;

  /** The file, or one variable of it unpacked, with the reader that walks along its tags. */
  record Source(Bytes bytes, ByteReader reader, ByteOrder order) {
    Source(Bytes bytes, ByteOrder order) {
      this(bytes, bytes.reader(), order);
    }

    MatElement at(long offset) {
      ByteBuffer tag = reader.read(offset, TAG_BYTES).order(order);
      int word = tag.getInt();
      // Up to four bytes of data share the tag, whose first word then also holds their count.
      if (word >>> 16 != 0) {
        int size = Math.min(word >>> 16, Integer.BYTES);
        return new MatElement(this, word & 0xffff, offset + 4, size, offset + TAG_BYTES);
      }
      long size = Integer.toUnsignedLong(tag.getInt());
      long start = offset + TAG_BYTES;
      bytes.requireSize(start + size, "an element of " + size + " bytes");
      long padded = word == COMPRESSED ? size : (size + 7) / 8 * 8;
      return new MatElement(this, word, start, size, start + padded);
    }
  }

  /** The element within this one that starts at an offset. */
  MatElement part(long offset) {
    MatElement part = offset + TAG_BYTES <= end ? source.at(offset) : null;
    if (part == null || part.start + part.size > end) {
      throw source.bytes().origin().refuse("damaged: a part of a variable lies outside it");
    }
    return part;
  }

  int intAt(int index) {
    if (size < Integer.BYTES * (index + 1L)) {
      throw source.bytes().origin().refuse("damaged: a variable's header is too short");
    }
    long at = start + (long) Integer.BYTES * index;
    return source.reader().read(at, Integer.BYTES).order(source.order()).getInt();
  }

  /** The text from an offset on, up to a NUL or a length. */
  String text(long offset, long length) {
    int count = (int) Math.min(length, ByteReader.LONGEST);
    String text = ISO_8859_1.decode(source.reader().read(start + offset, count)).toString();
    return text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'));
  }

  /** MATLAB stores numbers in the smallest type that holds them, whatever their class. */
  Numbers numbers(Origin origin) {
    return numbers(
        origin,
        switch (type) {
          case 1 -> NumberType.INT8;
          case 2 -> NumberType.UINT8;
          case 3 -> NumberType.INT16;
          case 4 -> NumberType.UINT16;
          case 5 -> NumberType.INT32;
          case 6 -> NumberType.UINT32;
          case 7 -> NumberType.FLOAT32;
          case 9 -> NumberType.FLOAT64;
          case 12 -> NumberType.INT64;
          case 13 -> NumberType.UINT64;
          default -> throw origin.refuse("damaged: " + type + " is no type of number");
        });
  }

  Numbers numbers(Origin origin, NumberType as) {
    return Numbers.packed(origin, source.bytes(), as, source.order(), start, size / as.size());
  }
}
