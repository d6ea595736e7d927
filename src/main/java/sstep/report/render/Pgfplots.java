package sstep.report.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sstep.report.figure.Curve;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.render.Ticks.Tick;
import sstep.support.Numbers;

/** A page as a LaTeX document: a pgfplots axis with its data for each chart, in the same places. */
@SuppressWarnings("AnnotateFormatMethod") // Its annotation is not on the class path.
final class Pgfplots implements Surface {
  private static final String DOCUMENT =
      """
      %% Compile with pdflatex, or copy the tikzpicture into a document that loads amsmath and pgfplots.
      \\RequirePackage{fix-cm}
      \\documentclass{article}
      \\usepackage[paperwidth=%1$.2fbp,paperheight=%2$.2fbp,margin=0pt]{geometry}
      \\usepackage{amsmath,pgfplots}
      \\pgfplotsset{compat=1.14}
      \\pagestyle{empty}
      \\begin{document}
      \\noindent\\scalebox{%3$.4f}{%%
      \\begin{tikzpicture}[font=\\%4$sfamily,every node/.style={inner sep=0pt}]
      \\useasboundingbox (0,0) rectangle (%5$.2fbp,-%6$.2fbp);
      %% Lettering of a size, narrowed where the font is wider than the layout allows for.
      \\def\\fit#1#2#3{\\sbox0{\\fontsize{#1bp}{#1bp}\\selectfont#3}\\ifdim\\wd0>#2bp\\resizebox{#2bp}{\\height}{\\usebox0}\\else\\usebox0\\fi}
      \\pgfplotsset{every axis/.style={scale only axis,anchor=south west,axis line style={line width=0.5bp},
        tick style={black,line width=0.5bp},major tick length=3bp,minor tick length=1.5bp,scaled ticks=false,
        grid=major,grid style={black!11,line width=0.5bp},ticklabel shift=3bp}}
      %7$s\\end{tikzpicture}}
      \\end{document}
      """;

  private final StringBuilder tex = new StringBuilder();

  private Pgfplots() {}

  static void write(Page page, OutputStream out) throws IOException {
    Pgfplots picture = new Pgfplots();
    page.drawOn(picture);
    double zoom = page.zoom();
    String family = page.font() == FontFamily.SERIF ? "rm" : "sf";
    out.write(
        format(
                DOCUMENT,
                zoom * page.width(),
                zoom * page.height(),
                zoom,
                family,
                page.width() - 0.1,
                page.height() - 0.1,
                picture.tex)
            .getBytes(UTF_8));
  }

  @Override
  public void text(Label label, double x, double y, double align, boolean upwards) {
    String anchor = align == 0 ? "base west" : align == 1 ? "base east" : "base";
    line(
        "\\node[anchor=%s%s%s] at %s {%s};",
        anchor,
        upwards ? ",rotate=90" : "",
        label.lettering.white() ? ",white" : "",
        point(x, y),
        fit(label));
  }

  @Override
  public void chart(Frame frame) {
    Tracing tracing = new Tracing(frame);
    Scale.Stretch across = frame.x.parts().get(0);
    for (Frame.Window window : frame.windows()) {
      Rectangle2D box = window.box();
      double from = window.from();
      double to = from + box.getHeight();
      line(
          "\\begin{axis}[at={%s},width=%.2fbp,height=%.2fbp,",
          point(box.getX(), box.getMaxY()), box.getWidth(), box.getHeight());
      axis("x", frame, across, 0, box.getWidth(), tick -> from == 0);
      axis("y", frame, window.part(), from, to, tick -> frame.isLabelled(window.part(), tick));
      line("  %s]", frame.uprightNames() > 0 ? "xticklabel style={rotate=90,anchor=east}" : "");
      // TeX's lengths end at a few metres, so a point far outside the frame is drawn nearer.
      DoubleUnaryOperator x = clamp(frame.x, across);
      DoubleUnaryOperator y = clamp(frame.y, window.part());
      for (Curve curve : Stream.concat(tracing.lines.stream(), tracing.markers.stream()).toList()) {
        Points all = curve.points();
        Points above = all.where(i -> frame.y.place(all.y(i)) >= from);
        Points inside = above.where(i -> frame.y.place(above.y(i)) <= to);
        Points p = curve.pen().line() == Pen.Dash.NONE ? inside : all;
        if (p.size() > 0
            && above.size() > 0
            && all.where(i -> frame.y.place(all.y(i)) <= to).size() > 0) {
          line("\\addplot[%s] coordinates {", style(curve.pen()));
          for (int i = 0; i < p.size(); i++) {
            line("  (%s,%s)", number(x.applyAsDouble(p.x(i))), number(y.applyAsDouble(p.y(i))));
          }
          line("}%s;", curve.pen().line() == Pen.Dash.SHADE ? " -- cycle" : "");
        }
      }
      line("\\end{axis}");
    }
  }

  private void axis(
      String name,
      Frame frame,
      Scale.Stretch part,
      double from,
      double to,
      Predicate<Tick> labelled) {
    Scale scale = name.equals("x") ? frame.x : frame.y;
    boolean log = !(name.equals("x") ? frame.panel.x() : frame.panel.y()).places(0);
    Function<Double, String> value = at -> number(log ? Math.pow(10, at) : at);
    List<Tick> major = part.ticks().major();
    line(
        "  %1$smode=%2$s,%1$smin=%3$s,%1$smax=%4$s,",
        name,
        log ? "log" : "normal",
        number(scale.value(part, from)),
        number(scale.value(part, to)));
    line("  %stick={%s},", name, major.stream().map(Tick::at).map(value).collect(joining(",")));
    line(
        "  minor %stick={%s},",
        name, part.ticks().minor().stream().map(value).collect(joining(",")));
    line(
        "  %sticklabels={%s},",
        name,
        major.stream()
            .map(
                tick ->
                    "{" + (labelled.test(tick) ? fit(frame.lettering.set(tick.label())) : "") + "}")
            .collect(joining(",")));
  }

  @Override
  public void sample(Pen pen, double x, double y) {
    double half = Legend.SAMPLE / 2;
    if (pen.line() == Pen.Dash.SHADE) {
      double opacity = Pens.SHADE_OPACITY * (pen.faint() ? 1 : 2);
      line(
          "\\fill[black!62,opacity=%.2f] %s rectangle %s;",
          opacity, point(x - half, y - 3), point(x + half, y + 3));
    } else if (pen.line() != Pen.Dash.NONE) {
      line(
          "\\draw[%s] %s -- %s;",
          style(pen.with(Pen.Marker.NONE)), point(x - half, y), point(x + half, y));
    }
    if (pen.marker() != Pen.Marker.NONE) {
      line("\\draw[%s] plot coordinates {%s};", style(pen.with(Pen.Dash.NONE)), point(x, y));
    }
  }

  @Override
  public void rule(Line2D line, Color colour) {
    line(
        "\\draw[%s,line width=0.5bp] %s -- %s;",
        colour(colour), point(line.getX1(), line.getY1()), point(line.getX2(), line.getY2()));
  }

  @Override
  public void fill(Rectangle2D box, Color colour) {
    line(
        "\\fill[%s] %s rectangle %s;",
        colour(colour), point(box.getMinX(), box.getMinY()), point(box.getMaxX(), box.getMaxY()));
  }

  private static String style(Pen pen) {
    float[] dashes = Pens.dashes(pen, 1);
    String pattern =
        IntStream.range(0, dashes.length)
            .mapToObj(i -> (i % 2 == 0 ? " on " : " off ") + dashes[i] + "bp")
            .collect(joining());
    return colour(Pens.colour(pen))
        + switch (pen.line()) {
          case SHADE -> ",draw=none,fill,fill opacity=" + Pens.SHADE_OPACITY;
          case NONE -> ",only marks,line width=0.7bp,mark size=1.9bp,mark=" + mark(pen.marker());
          case SOLID, DOTTED, DASHED, DASH_DOTTED ->
              ",line join=round,line width="
                  + pen.width()
                  + "bp"
                  + (dashes.length == 0 ? "" : ",dash pattern=" + pattern)
                  + (dashes.length == 0 || dashes[0] < 1 ? ",line cap=round" : "");
        };
  }

  private static String mark(Pen.Marker marker) {
    return switch (marker) {
      case NONE -> "none";
      case CIRCLE -> "*,mark options={fill=white}";
      case DOT -> "*,mark size=1.6bp";
      case TRIANGLE -> "triangle*";
      case INVERTED_TRIANGLE -> "triangle*,mark size=2.4bp,mark options={fill=white,rotate=180}";
      case SQUARE -> "square*,mark size=1.7bp,mark options={fill=white}";
      case BOX -> "square*,mark size=1.4bp";
      case DIAMOND -> "square*,mark size=1.5bp,mark options={rotate=45}";
      case PLUS -> "+,mark size=2.4bp";
      case CROSS -> "x,mark size=3.8bp,line width=1.2bp";
      case STAR -> "asterisk,mark size=2.8bp";
      case UP_ARROW -> "text,text mark={\\scriptsize\\boldmath$\\uparrow$}";
      case DOWN_ARROW -> "text,text mark={\\scriptsize\\boldmath$\\downarrow$}";
    };
  }

  private static DoubleUnaryOperator clamp(Scale scale, Scale.Stretch part) {
    return value -> Math.max(scale.value(part, -4000), Math.min(scale.value(part, 4000), value));
  }

  private static String fit(Label label) {
    return format(
        "\\fit{%.1f}{%.1f}{%s}", label.lettering.size(), label.width() + 3, TexText.of(label.text));
  }

  private static String colour(Color c) {
    return format("color={rgb,255:red,%d;green,%d;blue,%d}", c.getRed(), c.getGreen(), c.getBlue());
  }

  private static String point(double x, double y) {
    return format("(%.2fbp,%.2fbp)", x, -y);
  }

  private static String number(double x) {
    return Numbers.exact(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, x)));
  }

  private void line(String pattern, Object... values) {
    tex.append(format(pattern, values)).append('\n');
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
