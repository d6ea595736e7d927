package sstep.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** The encodings of a text, which are told apart by its first bytes. */
final class Encodings {
  private Encodings() {}

  /** The stream as UTF-8 or a single-byte code, without a byte order mark. */
  static InputStream text(InputStream in, String name) throws IOException {
    Charset wide = wideCharset(Content.signature(in));
    if (wide != null) {
      in = new BufferedInputStream(Transcoder.toUtf8(in, wide));
    }
    while (Content.signature(in).startsWith("\u00ef\u00bb\u00bf")) {
      in.skipNBytes(3);
    }
    UnsupportedFormats.refuse(name, Content.signature(in), true);
    return in;
  }

  static @Nullable Charset wideCharset(String signature) {
    if (signature.startsWith("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (signature.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    }
    if (signature.startsWith("\u00ff\u00fe") || isWideAscii(signature, 0)) {
      return UTF_16LE;
    }
    return signature.startsWith("\u00fe\u00ff") || isWideAscii(signature, 1) ? UTF_16BE : null;
  }

  private static boolean isWideAscii(String signature, int letter) {
    return signature.length() >= 4
        && signature.charAt(letter) != 0
        && signature.charAt(letter + 2) != 0
        && signature.charAt(1 - letter) == 0
        && signature.charAt(3 - letter) == 0;
  }

  /** Apart, so that a plain file loads no library. */
  private static final class Transcoder {
    static InputStream toUtf8(InputStream in, Charset charset) throws IOException {
      return ReaderInputStream.builder()
          .setReader(new InputStreamReader(in, charset))
          .setCharset(UTF_8)
          .get();
    }
  }
}
