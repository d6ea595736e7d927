package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import sstep.support.InputException;

/**
 * The lines of a text, ended by LF, CRLF or CR. The buffer always holds the current line whole,
 * with its end, so a parser may run along it without checking bounds.
 */
final class Lines implements AutoCloseable {
  private static final int BUFFER = 1 << 16;
  private static final int LARGE_BUFFER = 1 << 21;
  private static final int LONGEST_LINE = 1 << 22;

  private static final int ENDING = 1 << 12;

  private final InputStream in;
  private final String name;
  private byte[] buffer = new byte[BUFFER];
  private int start;

  /** The end of the current line, or −1 while that is unknown. */
  private int end = -1;

  private int whole;
  private int filled;
  private long number;
  private long refills;
  private boolean inLine;
  private boolean exhausted;
  private boolean unterminated;

  /** The last of the text before the buffer; once the file has stopped in a line, of all of it. */
  private String ending = "\n";

  Lines(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  String name() {
    return name;
  }

  /** Moves to the next line, if there is one. */
  boolean next() {
    if (inLine) {
      start = pastBreak(end());
    }
    end = -1;
    inLine = start < whole || refill();
    number += inLine ? 1 : 0;
    return inLine;
  }

  private int pastBreak(int p) {
    return p + (buffer[p] == '\r' && p + 1 < whole && buffer[p + 1] == '\n' ? 2 : 1);
  }

  /** The start of the line after the one that holds this position. */
  int startAfter(int p) {
    while (!isBreak(buffer[p])) {
      p++;
    }
    return pastBreak(p);
  }

  /** The end of the buffer's last whole line. */
  int limit() {
    return whole;
  }

  /** Changes whenever the buffer does. */
  long refills() {
    return refills;
  }

  /** Moves on to the line with this number. */
  void skipTo(long line) {
    while (number < line) {
      if (!next()) {
        throw error("the file ends too early");
      }
    }
  }

  /** Reads to the end of the file, where a compressed one has its CRC. */
  void drain() {
    try {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw Content.unreadable(name, number(), e);
    }
  }

  /** The first lines, as many as one buffer holds. Call it before {@link #next}. */
  List<String> head() {
    refill();
    return new String(buffer, 0, whole, UTF_8).replace('\u2212', '-').lines().toList();
  }

  byte[] buffer() {
    return buffer;
  }

  int start() {
    return start;
  }

  /** The position of the current line's CR or LF. */
  int end() {
    if (end < 0) {
      end = start;
      while (!isBreak(buffer[end])) {
        end++;
      }
    }
    return end;
  }

  /** Spares the search for the end of a line that a parser has just reached. */
  void endsAt(int position) {
    end = position;
  }

  /** The current line, with a plain minus sign for the typographic one. */
  String text() {
    return new String(buffer, start, end() - start, UTF_8).replace('\u2212', '-');
  }

  /** The current line's number, from 1; after the last line it stays there. */
  long number() {
    return Math.max(1, number);
  }

  /** Whether the file stops in the current line, with no line break. */
  boolean stopsInLine() {
    return unterminated && end() + 1 == whole;
  }

  /** The last few lines of a file that stops in a line, once that is read; otherwise empty. */
  String openEnding() {
    return unterminated ? ending : "";
  }

  private void extendEnding(int to) {
    int from = Math.max(0, to - ENDING);
    String text = ending + new String(buffer, from, to - from, ISO_8859_1);
    ending = text.substring(Math.max(0, text.length() - ENDING));
  }

  /** The current line's first byte that is not blank, or its line break. */
  int firstCharacter() {
    int p = start;
    while (buffer[p] == ' ' || buffer[p] == '\t') {
      p++;
    }
    return buffer[p];
  }

  InputException error(String cause) {
    return InputException.at(name, number(), cause);
  }

  static boolean isBreak(byte b) {
    return b == '\n' || b == '\r';
  }

  private boolean refill() {
    if (!exhausted) {
      extendEnding(start);
    }
    filled -= start;
    boolean grows = ++refills > 1 && !exhausted && buffer.length < LARGE_BUFFER;
    byte[] next = grows ? new byte[2 * buffer.length] : buffer;
    System.arraycopy(buffer, start, next, 0, filled);
    buffer = next;
    start = 0;
    whole = 0;
    while (whole == 0 && !exhausted) {
      if (filled == buffer.length) {
        if (filled >= LONGEST_LINE) {
          throw InputException.at(name, number + 1, "a line is longer than the limit of 4 MB");
        }
        buffer = Arrays.copyOf(buffer, 2 * filled);
      }
      read();
      // A CR in the last place may be half of a CRLF.
      whole = !exhausted && buffer[filled - 1] == '\r' ? filled - 1 : filled;
      while (whole > 0 && !isBreak(buffer[whole - 1])) {
        whole--;
      }
    }
    return whole > 0;
  }

  private void read() {
    try {
      filled += in.readNBytes(buffer, filled, buffer.length - filled);
    } catch (IOException e) {
      throw Content.unreadable(name, number + 1, e);
    }
    exhausted = filled < buffer.length;
    if (exhausted && filled > 0 && !isBreak(buffer[filled - 1])) {
      extendEnding(filled);
      buffer[filled++] = '\n';
      unterminated = true;
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw Content.unreadable(name, number(), e);
    }
  }
}
