package sstep.report.figure;

import java.util.List;

/**
 * How a curve is drawn. Each series has a marker as well as a colour, so that it survives a
 * greyscale print.
 *
 * @param rgb the colour, as 0xRRGGBB
 * @param width of the line, in points
 * @param faint drawn pale, and beneath the other curves
 */
public record Pen(int rgb, Dash line, Marker marker, double width, boolean faint) {
  public static final Pen BLACK = solid(0x000000, Marker.NONE);
  public static final Pen GREY = solid(0x606060, Marker.NONE);

  /** For a curve that only stretches the axes. */
  public static final Pen INVISIBLE = BLACK.with(Dash.NONE);

  /** Neighbours differ in lightness, and for the common kinds of colour blindness. */
  private static final List<Pen> SERIES =
      List.of(
          solid(0x1446A0, Marker.CIRCLE),
          solid(0xE8402F, Marker.TRIANGLE),
          solid(0x1898B4, Marker.SQUARE),
          solid(0xDB9400, Marker.DIAMOND),
          solid(0x7A2E9D, Marker.INVERTED_TRIANGLE),
          solid(0x00704A, Marker.DOT),
          solid(0x7A4A21, Marker.PLUS),
          solid(0xD667B0, Marker.BOX));

  /** A line's pattern. A key for a band has {@link #SHADE}. */
  public enum Dash {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOTTED,
    NONE,
    SHADE
  }

  /** A short curve has a marker on every point, and a long one on a few. */
  public enum Marker {
    NONE,
    CIRCLE,
    TRIANGLE,
    SQUARE,
    DIAMOND,
    INVERTED_TRIANGLE,
    DOT,
    PLUS,
    BOX,
    CROSS,
    UP_ARROW,
    DOWN_ARROW,
    STAR
  }

  /** The pen of a panel's series, counted from 0: blue, red, six more, then other markers. */
  public static Pen series(int index) {
    int n = SERIES.size();
    return SERIES.get(index % n).with(SERIES.get((index + index / n) % n).marker());
  }

  private static Pen solid(int rgb, Marker marker) {
    return new Pen(rgb, Dash.SOLID, marker, 0.9, false);
  }

  public Pen with(Dash other) {
    return new Pen(rgb, other, marker, width, faint);
  }

  public Pen with(Marker other) {
    return new Pen(rgb, line, other, width, faint);
  }

  public Pen coloured(int other) {
    return new Pen(other, line, marker, width, faint);
  }

  public Pen thin() {
    return new Pen(rgb, line, marker, 0.6, faint);
  }

  public Pen faded() {
    return new Pen(rgb, line, marker, width, true);
  }
}
