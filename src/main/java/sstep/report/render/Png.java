package sstep.report.render;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * A page as a PNG that records its resolution, and so its printed size. Line art has a few inks and
 * their blends with white, so 256 colours serve it, in a file that is smaller and quicker to write.
 */
final class Png {
  static final int DOTS_PER_INCH = 300;

  /** A poster gets fewer dots per inch, so that any page fits a small heap. */
  private static final double MOST_PIXELS = 12e6;

  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final int WHITE = 0xFFFFFF;

  /** Colours are counted in cells of 5 bits a channel. */
  private static final int CELLS = 1 << 15;

  private static final int VISIBLE_DISTANCE = 12 * 12;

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
    byte[] palette = palette(pixels, entries);

    // ImageIO tries five filters on every row, which takes longer than all the drawing.
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(4);
    try (OutputStream deflated = new DeflaterOutputStream(rows, deflater, 1 << 14)) {
      byte[] row = new byte[1 + width];
      for (int y = 0; y < height; y++) {
        index(pixels, y * width, entries, row);
        deflated.write(row);
      }
    } finally {
      deflater.end();
    }
    int perMetre = (int) Math.round(scale / page.zoom() * 100 * Width.CM);
    byte[] indexed = {8, 3, 0, 0, 0};
    out.write(SIGNATURE);
    chunk(out, "IHDR", ByteBuffer.allocate(13).putInt(width).putInt(height).put(indexed).array());
    chunk(out, "PLTE", palette);
    chunk(
        out,
        "pHYs",
        ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre).put((byte) 1).array());
    chunk(out, "IDAT", rows.toByteArray());
    chunk(out, "IEND", new byte[0]);
  }

  private static void chunk(OutputStream out, String type, byte[] data) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 check = new CRC32();
    check.update(chunk.array(), 4, 4 + data.length);
    out.write(chunk.putInt((int) check.getValue()).array());
  }

  /** A row's first byte stays 0, for no filter. */
  private static void index(int[] pixels, int offset, byte[] entries, byte[] row) {
    for (int i = 1; i < row.length; i++) {
      int rgb = pixels[offset + i - 1] & WHITE;
      row[i] = rgb == WHITE ? 0 : entries[cell(rgb)];
    }
  }

  /** Red, green and blue of the most frequent colours; {@code entries} gets each cell's nearest. */
  private static byte[] palette(int[] pixels, byte[] entries) {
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
    ByteBuffer palette = ByteBuffer.allocate(3 * 256).put(new byte[] {-1, -1, -1});
    for (int cell : cells) {
      int rgb = samples[cell];
      int used = palette.position() / 3;
      int best = 0;
      for (int i = 1; i < used; i++) {
        best = distance(rgb, colours[i]) < distance(rgb, colours[best]) ? i : best;
      }
      if (used < 256 && distance(rgb, colours[best]) >= VISIBLE_DISTANCE) {
        best = used;
        colours[best] = rgb;
        palette.put((byte) (rgb >> 16)).putShort((short) rgb);
      }
      entries[cell] = (byte) best;
    }
    return palette.array();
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
