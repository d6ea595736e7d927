package sstep.report.render;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sstep.report.figure.Figure;

/**
 * The files wanted of a figure. Any number of threads may render at once.
 *
 * @param width empty for a width that suits the figure's number of columns
 */
public record Output(Set<ImageFormat> formats, Optional<Width> width, FontFamily font) {
  public static final Output DEFAULT =
      new Output(Set.of(ImageFormat.PNG), Optional.empty(), FontFamily.SANS);

  static {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  public Output {
    formats = Set.copyOf(formats);
  }

  /**
   * The content of each file.
   *
   * @throws NoFontException where Java cannot set text
   */
  public Map<ImageFormat, byte[]> render(Figure figure) {

    Page page = PageLayout.of(figure, width, font);
    Map<ImageFormat, byte[]> files = new EnumMap<>(ImageFormat.class);
    try {
      for (ImageFormat format : formats) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        switch (format) {
          case PNG -> Png.write(page, file);
          case SVG -> Svg.write(page, file);
          case PDF -> Pdf.write(page, file);
          case TEX -> Pgfplots.write(page, file);
        }
        files.put(format, file.toByteArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }
}
