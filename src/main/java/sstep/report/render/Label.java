package sstep.report.render;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import sstep.report.figure.Text;
import sstep.report.figure.Text.Level;
import sstep.report.figure.Text.Span;

/** One line of text that has been typeset, from the start of its baseline. */
final class Label {
  private static final int MACRON = 0x304;
  private static final double SCRIPT_SIZE = 0.75;

  final Text text;
  final Lettering lettering;
  final List<Glyphs> glyphs = new ArrayList<>();
  final List<Rectangle2D> bars = new ArrayList<>();
  private double width;

  /** Characters, whose outline {@code place} maps into the line. */
  record Glyphs(Typeface.Outline outline, AffineTransform place) {
    Shape shape() {
      return place.createTransformedShape(outline.shape());
    }
  }

  Label(Text text, Lettering lettering) {
    this.text = text;
    this.lettering = lettering;
    double scriptStart = 0;
    Level before = Level.BASE;
    boolean slanted = false;
    for (Span span : text.spans()) {
      double end = width;
      if (before == Level.BASE) {
        scriptStart = width;
      } else if (span.level() != Level.BASE && span.level() != before) {
        width = scriptStart;
      }
      // A slanted letter leans into its superscript.
      width += span.level() == Level.SUPER && slanted ? 0.07 * lettering.size() : 0;
      slanted = span.level() == Level.BASE ? span.italic() : slanted;
      set(span, Typeface.of(lettering.font(), span.italic()), lettering.size());
      width = Math.max(width, end);
      before = span.level();
    }
  }

  double width() {
    return width;
  }

  /** Fonts merge a combining bar into a capital, and few have ‖, so both are built here. */
  private void set(Span span, Typeface face, double size) {
    int[] points = span.characters().codePoints().toArray();
    IntPredicate barred = at -> at + 1 < points.length && points[at + 1] == MACRON;
    int from = 0;
    while (from < points.length) {
      int to = from + 1;
      if (points[from] == '‖') {
        add(face.outline("|"), span, size);
        width -= 0.08 * size;
        add(face.outline("|"), span, size);
      } else if (barred.test(from)) {
        Glyphs letter = add(face.outline(Character.toString(points[from])), span, size);
        Rectangle2D ink = letter.shape().getBounds2D();
        bars.add(
            new Rectangle2D.Double(
                ink.getX(), ink.getY() - 0.19 * size, ink.getWidth(), 0.06 * size));
        to++;
      } else {
        boolean simple = face.isSimple(points[from]);
        while (to < points.length
            && points[to] != '‖'
            && !barred.test(to)
            && face.isSimple(points[to]) == simple) {
          to++;
        }
        add(face.outline(new String(points, from, to - from)), span, size);
      }
      from = to;
    }
    width += span.italic() ? 0.06 * size : 0;
  }

  private Glyphs add(Typeface.Outline outline, Span span, double size) {
    double scale = size * (span.level() == Level.BASE ? 1 : SCRIPT_SIZE) / Typeface.EM;
    double drop = span.level() == Level.BASE ? 0 : span.level() == Level.SUB ? 0.24 : -0.4;
    Glyphs added = new Glyphs(outline, new AffineTransform(scale, 0, 0, scale, width, drop * size));
    glyphs.add(added);
    width += outline.advance() * scale;
    return added;
  }
}
