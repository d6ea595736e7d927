package sstep.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A fingerprint of a sequence of values, by SHA-256. */
public final class Digest {
  /** Half of the hash, which is ample against accidents. */
  private static final int KEPT_BYTES = 16;

  private final MessageDigest hash;
  private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);

  public Digest() {
    try {
      hash = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has it", e);
    }
  }

  public Digest add(long value) {
    hash.update(number.putLong(0, value).array());
    return this;
  }

  public Digest add(double value) {
    return add(Double.doubleToLongBits(value));
  }

  public Digest add(String text) {
    add(text.length()).hash.update(text.getBytes(UTF_8));
    return this;
  }

  /** A stream that adds all that is written through it. */
  public OutputStream over(OutputStream out) {
    return new DigestOutputStream(out, hash);
  }

  /** Adds a file's content. */
  public Digest add(Path file) throws IOException {
    return add(Files.copy(file, over(OutputStream.nullOutputStream())));
  }

  /** 32 hexadecimal digits. It ends the sequence. */
  public String text() {
    return HexFormat.of().formatHex(hash.digest(), 0, KEPT_BYTES);
  }
}
