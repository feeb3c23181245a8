package stieltjes.io.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells a text's encoding from its first bytes. */
final class Encoding {
  /** How many bytes to look at. */
  static final int SAMPLE = 4096;

  private Encoding() {}

  /**
   * UTF-16 and UTF-32 show by their byte-order mark, or by the zeros in an ASCII character. What is
   * not valid UTF-8 is taken for Windows-1252; that guess can only affect comments and names.
   */
  static Charset of(byte[] head) {
    if (head.length >= 4) {
      int start = ByteBuffer.wrap(head).getInt();
      if (start >>> 16 == 0 && start != 0) {
        return Charset.forName("UTF-32BE");
      }
      if ((start & 0xffff) == 0 && start != 0) {
        return Charset.forName("UTF-32LE");
      }
    }
    if (head.length >= 2) {
      if (head[0] == 0 || (head[0] == (byte) 0xfe && head[1] == (byte) 0xff)) {
        return StandardCharsets.UTF_16BE;
      }
      if (head[1] == 0 || (head[0] == (byte) 0xff && head[1] == (byte) 0xfe)) {
        return StandardCharsets.UTF_16LE;
      }
    }
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }

  /** The text of a file's first bytes. */
  static String decode(byte[] head) {
    return new String(head, of(head));
  }
}
