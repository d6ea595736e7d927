package sstep.report.render;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;
import sstep.report.render.Ticks.Tick;

/** The colours of a heat map, and the bar that explains them. */
final class ColourBar {
  /** From pale to dark, so that a greyscale print keeps the order. */
  private static final List<Color> RAMP =
      Stream.of(0xFFF6BF, 0xA9DC9E, 0x3FB0A8, 0x2A6FAC, 0x2B2370).map(Color::new).toList();

  /** Few enough for the palette of a PNG to keep them all apart. */
  private static final int STEPS = 24;

  private static final double THICKNESS = 7;
  private static final double LONGEST = 220;

  private final Axis scale;
  private final double low;
  private final double high;

  ColourBar(Axis scale) {
    this.scale = scale;
    low = coordinate(scale.range().low());
    high = coordinate(scale.range().high());
  }

  /** A value beyond an end of the bar has that end's colour. */
  Color colour(double value) {
    return step((int) Math.max(0, Math.min(STEPS - 1, STEPS * share(coordinate(value)))));
  }

  private static Color step(int step) {
    double at = step * (RAMP.size() - 1.0) / (STEPS - 1);
    int below = Math.min((int) at, RAMP.size() - 2);
    IntUnaryOperator channel =
        shift -> {
          int from = RAMP.get(below).getRGB() >> shift & 255;
          int to = RAMP.get(below + 1).getRGB() >> shift & 255;
          return (int) Math.round(from + (at - below) * (to - from));
        };
    return new Color(channel.applyAsInt(16), channel.applyAsInt(8), channel.applyAsInt(0));
  }

  private double coordinate(double value) {
    return scale.spacing() == Axis.Spacing.LOG ? Math.log10(value) : value;
  }

  private double share(double coordinate) {
    return (coordinate - low) / (high - low);
  }

  /** Adds the bar to the parts of a page of this width, and gives the y below it. */
  double place(List<Consumer<Surface>> parts, Lettering lettering, double width, double top) {
    double length = Math.min(LONGEST, 0.75 * width);
    double left = (width - length) / 2;
    double bottom = top + THICKNESS;
    for (int k = 0; k < STEPS; k++) {
      // Each step reaches under the later ones, so that a viewer shows no seams.
      double from = length * k / STEPS;
      Rectangle2D box = new Rectangle2D.Double(left + from, top, length - from, THICKNESS);
      Color colour = step(k);
      parts.add(surface -> surface.fill(box, colour));
    }
    ToDoubleFunction<Text> room = label -> lettering.set(label).width() + lettering.size();
    double baseline = bottom + Frame.LABEL_GAP + lettering.size();
    for (Tick tick : Ticks.of(scale, low, high, length / (high - low), room).major()) {
      double x = left + length * share(tick.at());
      parts.add(surface -> surface.rule(new Line2D.Double(x, bottom, x, bottom + 2), Color.BLACK));
      parts.add(surface -> surface.text(lettering.set(tick.label()), x, baseline, 0.5, false));
    }
    double y = baseline;
    for (Label line : lettering.wrap(scale.label(), 0.95 * width, 2)) {
      y += lettering.leading();
      double at = y;
      parts.add(surface -> surface.text(line, width / 2, at, 0.5, false));
    }
    return y + 0.7 * lettering.size();
  }
}
