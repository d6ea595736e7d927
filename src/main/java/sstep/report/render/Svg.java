package sstep.report.render;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DOMGroupManager;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import sstep.support.Numbers;

/** A page as SVG. Lettering is drawn as labelled outlines, so the viewer needs no font. */
final class Svg extends SVGGraphics2D {
  private Svg(SVGGeneratorContext context) {
    super(context, true);
  }

  static void write(Page page, OutputStream out) throws IOException {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setPrecision(6);
      context.setComment(null);
      Svg g = new Svg(context);
      g.setColor(Color.WHITE);
      g.fill(new Rectangle2D.Double(0, 0, page.width(), page.height()));
      page.drawOn(new Painter(g, g::letters));
      Element root = g.getRoot();
      root.setAttribute("width", centimetres(page.width() * page.zoom()));
      root.setAttribute("height", centimetres(page.height() * page.zoom()));
      root.setAttribute("viewBox", "0 0 " + (float) page.width() + " " + (float) page.height());
      root.setAttribute("role", "img");
      Element title = document.createElementNS(SVG_NAMESPACE_URI, "title");
      root.insertBefore(title, root.getFirstChild()).setTextContent(page.title());
      // Batik's own writer names a DTD on the web, which some readers fetch.
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(out));
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IOException(e);
    }
  }

  private static String centimetres(double points) {
    return Numbers.exact(Math.rint(100 * points / Width.CM) / 100) + "cm";
  }

  private void letters(Typeface.Outline letters) {
    Element path = shapeConverter.toSVG(letters.shape());
    if (path != null) {
      path.setAttribute("aria-label", letters.characters());
      domGroupManager.addElement(path, DOMGroupManager.FILL);
    }
  }
}
