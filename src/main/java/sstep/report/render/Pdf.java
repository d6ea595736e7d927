package sstep.report.render;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** A page as PDF 1.4, which every LaTeX takes, with searchable text in embedded fonts. */
final class Pdf {
  private Pdf() {}

  static void write(Page page, OutputStream out) throws IOException {
    PDRectangle size =
        new PDRectangle(
            (float) (page.width() * page.zoom()), (float) (page.height() * page.zoom()));
    try (PDDocument document = new PDDocument()) {
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, size);
      Map<Font, Typeface> faces = new HashMap<>();
      Map<Font, PDFont> embedded = new HashMap<>();
      g.setFontTextDrawer(
          new PdfBoxGraphics2DFontTextDrawer() {
            @Override
            protected PDFont mapFont(Font font, IFontTextDrawerEnv env) throws IOException {
              if (!embedded.containsKey(font)) {
                embedded.put(
                    font,
                    PDType0Font.load(document, Objects.requireNonNull(faces.get(font)).file()));
              }
              return embedded.get(font);
            }
          });
      g.scale(page.zoom(), page.zoom());
      page.drawOn(
          new Painter(
              g,
              letters -> {
                if (letters.embeddable()) {
                  faces.put(letters.face().font(), letters.face());
                  g.setFont(letters.face().font());
                  g.drawString(letters.characters(), 0f, 0f);
                } else {
                  g.fill(letters.shape());
                }
              }));
      g.dispose();
      document.addPage(new PDPage(size));
      try (PDPageContentStream content = new PDPageContentStream(document, document.getPage(0))) {
        content.drawForm(g.getXFormObject());
      }
      document.getDocumentInformation().setTitle(page.title());
      // The identifier would otherwise come from the clock, and no two files would be equal.
      document.setDocumentId(0L);
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }
}
