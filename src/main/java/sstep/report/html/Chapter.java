package sstep.report.html;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * One experiment's part of the page. Every string is plain text.
 *
 * @param images the first is shown, and the others are folded away
 * @param command empty where the experiment could not be read
 */
public record Chapter(
    String name,
    String title,
    List<Image> images,
    List<Judgement> verdicts,
    List<Grid> grids,
    String command) {

  /** The bytes of a PNG file. */
  public record Image(String name, ByteBuffer png) {}

  /** A statement that was computed from the results. It may have several lines. */
  public record Judgement(Tag kind, String text) {}

  /** Whether a verdict confirms an expectation, contradicts one, or only informs. */
  public enum Tag {
    HOLDS,
    FAILS,
    NOTE
  }

  /**
   * A table under a heading.
   *
   * @param header empty for a list of names and values
   * @param remark a sentence under the table; may be empty
   */
  public record Grid(String heading, List<String> header, List<List<String>> rows, String remark) {}
}
