package sstep.report.render;

import com.pngencoder.PngEncoder;
import com.pngencoder.PngEncoderPhysicalPixelDimensions;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A page as a PNG that records its resolution, and so its printed size. Line art has a few inks and
 * their blends with white, so 256 colours serve it, in a file that is smaller and quicker to write.
 */
final class Png {
  static final int DOTS_PER_INCH = 300;

  /** A poster gets fewer dots per inch, so that any page fits a small heap. */
  private static final double MOST_PIXELS = 12e6;

  private static final int WHITE = 0xFFFFFF;

  /** Colours are counted in cells of 5 bits a channel. */
  private static final int CELLS = 1 << 15;

  private static final int VISIBLE_DISTANCE = 12 * 12;

  /** A fast level of deflate; the library's default is the slowest, 9. */
  private static final int COMPRESSION = 4;

  private Png() {}

  static void write(Page page, OutputStream out) throws IOException {
    double scale =
        Math.min(
            page.zoom() * DOTS_PER_INCH / 72,
            Math.sqrt(MOST_PIXELS / page.width() / page.height()));
    int width = (int) Math.round(page.width() * scale);
    int height = (int) Math.round(page.height() * scale);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.scale(scale, scale);
    page.drawOn(new Painter(g, letters -> g.fill(letters.shape())));
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    byte[] entries = new byte[CELLS];
    IndexColorModel palette = palette(pixels, entries);
    BufferedImage indexed =
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, palette);
    byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      int rgb = pixels[i] & WHITE;
      indices[i] = rgb == WHITE ? 0 : entries[cell(rgb)];
    }
    int perMetre = (int) Math.round(scale / page.zoom() * 100 * Width.CM);
    out.write(
        new PngEncoder()
            .withBufferedImage(indexed)
            .withTryIndexedEncoding(true)
            .withCompressionLevel(COMPRESSION)
            .withMultiThreadedCompressionEnabled(false)
            .withPhysicalPixelDimensions(PngEncoderPhysicalPixelDimensions.pixelsPerMeter(perMetre))
            .toBytes());
  }

  /** The most frequent colours; {@code entries} gets each cell's nearest. */
  private static IndexColorModel palette(int[] pixels, byte[] entries) {
    int[] counts = new int[CELLS];
    int[] samples = new int[CELLS];
    for (int i = 1; i < pixels.length; i++) {
      int rgb = pixels[i] & WHITE;
      // A colour that repeats is an ink rather than a blend, and stands for its cell.
      if (rgb != WHITE && (counts[cell(rgb)]++ == 0 || pixels[i] == pixels[i - 1])) {
        samples[cell(rgb)] = rgb;
      }
    }
    List<Integer> cells =
        IntStream.range(0, CELLS)
            .filter(c -> counts[c] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(c -> -counts[c]))
            .toList();
    int[] colours = new int[256];
    Arrays.fill(colours, WHITE);
    int used = 1;
    for (int cell : cells) {
      int rgb = samples[cell];
      int best = 0;
      for (int i = 1; i < used; i++) {
        best = distance(rgb, colours[i]) < distance(rgb, colours[best]) ? i : best;
      }
      if (used < 256 && distance(rgb, colours[best]) >= VISIBLE_DISTANCE) {
        best = used++;
        colours[best] = rgb;
      }
      entries[cell] = (byte) best;
    }
    return new IndexColorModel(8, 256, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  private static int cell(int rgb) {
    return (rgb >> 9 & 0x7C00) | (rgb >> 6 & 0x3E0) | (rgb >> 3 & 0x1F);
  }

  /** Squared. */
  private static int distance(int a, int b) {
    int red = (a >> 16) - (b >> 16);
    int green = (a >> 8 & 0xFF) - (b >> 8 & 0xFF);
    int blue = (a & 0xFF) - (b & 0xFF);
    return red * red + green * green + blue * blue;
  }
}
