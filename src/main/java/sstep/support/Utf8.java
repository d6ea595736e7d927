package sstep.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/** Every text file is read through here, so that its reader meets only UTF-8 or a byte code. */
public final class Utf8 {
  private Utf8() {}

  /** The stream without its byte order mark, and converted if it is UTF-16 or UTF-32. */
  public static InputStream of(InputStream raw) throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(raw)
            .setByteOrderMarks(ByteOrderMark.UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    InputStream text = new BufferedInputStream(in);
    String charset = in.hasBOM() ? in.getBOMCharsetName() : unmarked(text);
    return charset.equals("UTF-8")
        ? text
        : new BufferedInputStream(
            ReaderInputStream.builder()
                .setReader(new InputStreamReader(text, charset))
                .setCharset(UTF_8)
                .get());
  }

  /** The UTF-16LE and UTF-16BE of .NET, Python and iconv have no mark; half their bytes are 0. */
  private static String unmarked(InputStream text) throws IOException {
    text.mark(4);
    String start = new String(text.readNBytes(4), UTF_8);
    text.reset();
    return start.matches("([^\0]\0){2}")
        ? "UTF-16LE"
        : start.matches("(\0[^\0]){2}") ? "UTF-16BE" : "UTF-8";
  }
}
