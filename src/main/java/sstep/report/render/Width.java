package sstep.report.render;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Numbers;

/** The printed width of a figure, in points of 1/72 inch. */
public record Width(double points) {
  static final double CM = 72 / 2.54;

  private static final Map<String, Double> UNITS =
      Map.of("cm", CM, "mm", CM / 10, "in", 72.0, "pt", 1.0, "px", 72.0 / Png.DOTS_PER_INCH);
  private static final Pattern LENGTH = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)\\s*([a-z]+)");
  private static final double SLACK = 1e-9;

  public Width {
    if (!(points >= 4 * CM - SLACK && points <= 100 * CM + SLACK)) {
      throw new InputException("a figure's width must be from 4cm to 100cm");
    }
  }

  public static Width ofCentimetres(double centimetres) {
    return new Width(centimetres * CM);
  }

  /** How many panels fit side by side; a longer row is folded. */
  public int mostColumns() {
    return PageLayout.mostColumns(points);
  }

  /** A length that {@link #parse} reads back as this one. */
  public String text() {
    String metric = Numbers.exact(Math.rint(points / CM * 1e6) / 1e6) + "cm";
    return parse(metric).equals(this) ? metric : Numbers.exact(points) + "pt";
  }

  /** Reads a length with its unit, such as {@code 12cm} or {@code 3.5in}. */
  public static Width parse(String typed) {
    Matcher length = LENGTH.matcher(Names.normalise(typed));
    Double unit = length.matches() ? UNITS.get(length.group(2)) : null;
    if (unit == null) {
      throw new InputException(
          "a width is a number with a unit (cm, mm, in, pt or px), such as 12cm or 8.5cm, not "
              + Names.quote(typed));
    }
    return new Width(Double.parseDouble(length.group(1)) * unit);
  }
}
