package sstep.report.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sstep.report.render.ImageFormat.PDF;
import static sstep.report.render.ImageFormat.PNG;
import static sstep.report.render.ImageFormat.SVG;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import sstep.report.figure.Axis;
import sstep.report.figure.Figure;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.support.InputException;

class OutputTest {
  private static final String TITLE = "Strakoš ε <script>&\"]]> 漢 שלום 😀";
  private static final Output OUTPUT =
      new Output(Set.of(PNG, SVG, PDF), Optional.of(Width.parse("4in")), FontFamily.SANS);
  private static final Map<ImageFormat, byte[]> FILES = OUTPUT.render(figure());

  private static Figure figure() {
    double[] x = {0, 1, 2};
    Points high = Points.of(x, new double[] {1, 1e-2, 1e-3});
    Points low = Points.of(x, new double[] {1, 1e-8, 1e-16});
    Panel panel =
        Panel.builder()
            .band(low, high, Pen.series(1))
            .series(Text.plain("uniform"), high, Pen.series(0))
            .series(Text.plain("mixed"), low, Pen.series(1).with(Pen.Dash.DASHED))
            .build(Text.EMPTY, Axis.count(Text.tex("$i$")), Axis.log(Text.tex("$Γ̄_k$")));
    return Figure.grid(Text.plain(TITLE + "\0\uD800"), List.of(panel), 1);
  }

  @Test
  void thePngHasTheWidthAndTheExactInks() throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(FILES.get(PNG)));
    assertThat(image.getWidth()).isEqualTo(1200);
    assertThat(Arrays.stream(pixels(image)).map(rgb -> rgb & 0xFFFFFF).distinct().toArray())
        .contains(0xFFFFFF, 0, Pen.series(0).rgb(), Pen.series(1).rgb());
  }

  @Test
  void theSvgIsWellFormedAndKeepsTheTitleAsText() throws Exception {
    Document svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(FILES.get(SVG)));
    assertThat(svg.getDocumentElement().getAttribute("width")).isEqualTo("10.16cm");
    assertThat(svg.getElementsByTagName("title").item(0).getTextContent().strip()).isEqualTo(TITLE);
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
  }

  @Test
  void thePdfHasTheWidthAndSearchableTextAndLooksLikeThePng() throws IOException {
    try (PDDocument pdf = Loader.loadPDF(FILES.get(PDF))) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(288, within(0.01f));
      assertThat(new PDFTextStripper().getText(pdf)).contains("Strakoš ε <script>", "uniform");
      int[] fromPdf = pixels(new PDFRenderer(pdf).renderImageWithDPI(0, 300));
      int[] fromPng = pixels(ImageIO.read(new ByteArrayInputStream(FILES.get(PNG))));
      int size = Math.min(fromPdf.length, fromPng.length);
      long inked = IntStream.range(0, size).filter(i -> (fromPng[i] & 0xFF) < 200).count();
      long different =
          IntStream.range(0, size)
              .filter(i -> Math.abs((fromPdf[i] & 0xFF) - (fromPng[i] & 0xFF)) > 128)
              .count();
      assertThat(different).isLessThan(inked / 20);
    }
  }

  @Test
  void aUsersTextIsNoCommandInTex() {
    assertThat(TexText.of(Text.plain("\\input{x}% $a_b^c$ & #1 ~ -- š 漢")))
        .isEqualTo(
            "${\\backslash}$input${\\{}$x${\\}}$\\% \\$a\\_b\\texttt{\\char94}c\\$ \\& \\#1 ${\\sim}$ -{}- š [U+6F22]");
  }

  @Test
  void charactersThatTexWouldBendOrJoinKeepTheirLook() {
    assertThat(TexText.of(Text.plain("20°C \"q\" 'r' ?` !‘ a*b ,,  z")))
        .isEqualTo(
            "20\\textdegree{}C \\texttt{\\char34}q\\texttt{\\char34} \\textquotesingle{}r\\textquotesingle{}"
                + " ?\\textasciigrave{} !{}\\textquoteleft{} a*b ,{}, {} z");
  }

  @Test
  void threadsDrawTheSameBytes() {
    IntStream.range(0, 3)
        .parallel()
        .mapToObj(i -> OUTPUT.render(figure()))
        .forEach(
            again ->
                FILES.forEach((format, bytes) -> assertThat(again.get(format)).isEqualTo(bytes)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.16cm", "101.6 MM", " 288pt", "4.in", "1200px"})
  void widthsAreReadInAnyUnit(String typed) {
    assertThat(Width.parse(typed).points()).isCloseTo(288, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"12", "8,5cm", "-5cm", "0cm", "3cm", "101cm", "12ft", "", "NaNcm"})
  void otherWidthsAreRefused(String typed) {
    assertThatThrownBy(() -> Width.parse(typed))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cm");
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
