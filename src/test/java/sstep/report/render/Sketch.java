package sstep.report.render;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/** What painting a page puts on it, in the page's own points. */
final class Sketch extends DefaultGraphics2D {
  record Ink(String characters, Rectangle2D box, double size) {}

  record Trace(Shape path, boolean dashed) {}

  final List<Ink> lettering = new ArrayList<>();
  final List<Trace> strokes = new ArrayList<>();
  final List<Rectangle2D> frames = new ArrayList<>();

  Sketch(Page page) {
    super(true);
    gc = new GraphicContext();
    page.drawOn(
        new Painter(
            this,
            letters ->
                lettering.add(
                    new Ink(
                        letters.characters(),
                        placed(letters.shape()).getBounds2D(),
                        Math.sqrt(Math.abs(getTransform().getDeterminant())) * Typeface.EM))));
  }

  @Override
  public void draw(Shape shape) {
    strokes.add(new Trace(placed(shape), ((BasicStroke) getStroke()).getDashArray() != null));
  }

  @Override
  public void fill(Shape shape) {}

  @Override
  public void setClip(Shape window) {
    if (window != null) {
      frames.add(window.getBounds2D());
    }
  }

  @Override
  public void dispose() {}

  private Shape placed(Shape shape) {
    return getTransform().createTransformedShape(shape);
  }
}
