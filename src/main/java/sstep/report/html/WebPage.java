package sstep.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import sstep.report.html.Chapter.Grid;
import sstep.report.html.Chapter.Image;
import sstep.report.html.Chapter.Judgement;
import sstep.report.html.Chapter.Tag;
import sstep.support.Names;

/** Writes sections as one HTML file, which has no script and loads nothing. */
public final class WebPage {
  private static final String GENERATOR = "<meta name=\"generator\" content=\"sstep report\">";
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      %s
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <link rel="icon" href="data:,">
      """
          .formatted(GENERATOR);

  /** Where a PNG file holds its width, which its height follows. */
  private static final int WIDTH_OFFSET = 16;

  /** Pixels of a figure for each pixel of the page, at which its lettering matches the text's. */
  private static final double DENSITY = 2.3;

  private final Writer out;

  private WebPage(Writer out) {
    this.out = out;
  }

  public static void write(String title, List<Chapter> sections, OutputStream stream)
      throws IOException {
    Writer out = new OutputStreamWriter(stream, UTF_8);
    new WebPage(out).page(title, sections);
    out.flush();
  }

  /** Whether this class wrote the file. */
  public static boolean isOne(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(2 * HEAD.length()), UTF_8).contains(GENERATOR);
    }
  }

  private void page(String title, List<Chapter> sections) throws IOException {
    out.write(HEAD);
    line("<title>%s</title>", title);
    try (InputStream css = Objects.requireNonNull(WebPage.class.getResourceAsStream("page.css"))) {
      out.write("<style>\n" + new String(css.readAllBytes(), UTF_8) + "</style>\n");
    }
    line("</head>\n<body>\n<h1>%s</h1>", title);
    if (sections.size() > 1) {
      line("<nav><ul>");
      for (int i = 0; i < sections.size(); i++) {
        Chapter section = sections.get(i);
        line("<li><a href=\"#experiment-%s\">%s</a>", i + 1, section.title());
        if (section.verdicts().stream().anyMatch(verdict -> verdict.kind() == Tag.FAILS)) {
          line("<span class=\"tag fails\">see its verdicts</span>");
        }
        line("</li>");
      }
      line("</ul></nav>");
    }
    line("<main>");
    for (int i = 0; i < sections.size(); i++) {
      section(sections.get(i), i + 1);
    }
    line("</main>\n</body>\n</html>");
  }

  private void section(Chapter section, int number) throws IOException {
    line("<section id=\"experiment-%s\">\n<h2>%s</h2>", number, section.title());
    List<Image> images = section.images();
    if (!images.isEmpty()) {
      image(section, images.get(0));
    }
    if (images.size() > 1) {
      List<Image> more = images.subList(1, images.size());
      String names = String.join(", ", more.stream().map(Image::name).toList());
      line("<details><summary>More figures: %s</summary>", names);
      for (Image image : more) {
        image(section, image);
      }
      line("</details>");
    }
    line("<h3>Verdicts</h3>\n<ul class=\"verdicts\">");
    for (Judgement verdict : section.verdicts()) {
      String kind = Names.of(verdict.kind());
      line("<li><span class=\"tag %s\">%s</span> <span>%s</span></li>", kind, kind, verdict.text());
    }
    line("</ul>");
    for (Grid grid : section.grids()) {
      grid(grid);
    }
    if (!section.command().isEmpty()) {
      line("<h3>To repeat it</h3>\n<pre><code>%s</code></pre>", section.command());
    }
    line("</section>");
  }

  private void image(Chapter section, Image image) throws IOException {
    byte[] png = new byte[image.png().limit()];
    image.png().get(0, png);
    long width = Math.round(image.png().getInt(WIDTH_OFFSET) / DENSITY);
    long height = Math.round(image.png().getInt(WIDTH_OFFSET + Integer.BYTES) / DENSITY);
    line(
        "<figure><img width=\"%s\" height=\"%s\" alt=\"%s\"",
        width, height, section.title() + ", " + image.name());
    out.write(" src=\"data:image/png;base64," + Base64.getEncoder().encodeToString(png) + "\">");
    line("<figcaption>%s</figcaption></figure>", section.name() + "/" + image.name());
  }

  private void grid(Grid grid) throws IOException {
    line("<h3>%s</h3>", grid.heading());
    if (grid.header().isEmpty()) {
      line("<dl>");
      for (List<String> pair : grid.rows()) {
        line("<div><dt>%s</dt><dd>%s</dd></div>", pair.get(0), pair.get(1));
      }
      line("</dl>");
    } else {
      line("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>");
      row("<th scope=\"col\">%s</th>", grid.header());
      line("</thead>\n<tbody>");
      for (List<String> row : grid.rows()) {
        row("<td>%s</td>", row);
      }
      line("</tbody></table></div>");
    }
    if (!grid.remark().isEmpty()) {
      line("<p class=\"remark\">%s</p>", grid.remark());
    }
  }

  private void row(String cell, List<String> texts) throws IOException {
    line("<tr>");
    for (String text : texts) {
      line(cell, text);
    }
    line("</tr>");
  }

  /** The only way that text enters the page: each value is escaped, and takes the place of a %s. */
  private void line(String markup, Object... values) throws IOException {
    String[] parts = markup.split("%s", -1);
    for (int i = 0; i < parts.length; i++) {
      out.write(parts[i]);
      out.write(i < values.length ? escape(values[i].toString()) : "\n");
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\r", "&#13;")
        .replace('\0', ' ');
  }
}
