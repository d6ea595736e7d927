package sstep.report.render;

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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A page as a PNG that records its resolution, and so its printed size. Line art has a few inks and
 * their blends with white, so 256 colours serve it, in a file that is smaller and quicker to write.
 */
final class Png {
  static final int DOTS_PER_INCH = 300;

  /** A poster gets fewer dots per inch, so that any page fits a small heap. */
  private static final double MOST_PIXELS = 12e6;

  private static final String METADATA = "javax_imageio_png_1.0";
  private static final int WHITE = 0xFFFFFF;

  /** Colours are counted in cells of 5 bits a channel. */
  private static final int CELLS = 1 << 15;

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
    BufferedImage indexed = indexed(image);

    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(indexed), null);
    String dotsPerMetre = Long.toString(Math.round(scale / page.zoom() * 100 * Width.CM));
    IIOMetadataNode root = new IIOMetadataNode(METADATA);
    IIOMetadataNode size = (IIOMetadataNode) root.appendChild(new IIOMetadataNode("pHYs"));
    size.setAttribute("pixelsPerUnitXAxis", dotsPerMetre);
    size.setAttribute("pixelsPerUnitYAxis", dotsPerMetre);
    size.setAttribute("unitSpecifier", "meter");
    metadata.mergeTree(METADATA, root);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(indexed, null, metadata));
    }
  }

  /** In its most frequent colours. Java2D's own conversion dithers. */
  private static BufferedImage indexed(BufferedImage image) {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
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
    List<Integer> colours = new ArrayList<>(List.of(WHITE));
    for (int cell : cells) {
      if (colours.size() < 256 && colours.stream().allMatch(rgb -> differ(rgb, samples[cell]))) {
        colours.add(samples[cell]);
      }
    }
    int[] map = colours.stream().mapToInt(rgb -> rgb).toArray();
    IndexColorModel palette =
        new IndexColorModel(8, map.length, map, 0, false, -1, DataBuffer.TYPE_BYTE);
    byte[] entries = new byte[CELLS];
    cells.forEach(
        c -> entries[c] = ((byte[]) palette.getDataElements(0xFF000000 | samples[c], null))[0]);
    BufferedImage indexed =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, palette);
    byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      indices[i] = (pixels[i] & WHITE) == WHITE ? 0 : entries[cell(pixels[i])];
    }
    return indexed;
  }

  private static int cell(int rgb) {
    return (rgb >> 9 & 0x7C00) | (rgb >> 6 & 0x3E0) | (rgb >> 3 & 0x1F);
  }

  /** Whether an eye can tell two colours apart. */
  private static boolean differ(int a, int b) {
    int red = (a >> 16) - (b >> 16);
    int green = (a >> 8 & 0xFF) - (b >> 8 & 0xFF);
    int blue = (a & 0xFF) - (b & 0xFF);
    return red * red + green * green + blue * blue >= 12 * 12;
  }
}
