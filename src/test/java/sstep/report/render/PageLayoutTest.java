package sstep.report.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sstep.report.figure.Axis;
import sstep.report.figure.AxisRange;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Figure;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;

class PageLayoutTest {
  private static final double[] AWKWARD = {
    0, -0.0, 1, 1, -1, Double.NaN, 1 / 0.0, -1 / 0.0, Double.MIN_VALUE, Double.MAX_VALUE, 1 + 1e-15
  };

  @Property(seed = "3", tries = 100, shrinking = ShrinkingMode.OFF)
  void anyValuesGiveLetteringThatIsOnThePageReadableAndClearOfTheFrames(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 30) int centimetres) throws IOException {
    Random random = new Random(seed);
    List<Panel> panels = Stream.generate(() -> panel(random)).limit(1 + random.nextInt(4)).toList();
    Figure figure = Figure.grid(words(random, 60), panels, 1 + random.nextInt(4));
    FontFamily font = random.nextBoolean() ? FontFamily.SANS : FontFamily.SERIF;
    Page page = PageLayout.of(figure, Optional.of(Width.ofCentimetres(centimetres)), font);
    Rectangle2D paper = new Rectangle2D.Double(0, 0, page.width(), page.height());
    Sketch sketch = new Sketch(page);
    assertThat(sketch.frames).hasSameSizeAs(panels);
    for (Sketch.Ink ink : sketch.lettering) {
      if (!ink.box().isEmpty() && !ink.characters().equals("no values")) {
        assertThat(paper.contains(ink.box())).as("%s is on the page", ink.characters()).isTrue();
        assertThat(sketch.frames)
            .as(ink.characters())
            .noneMatch(frame -> frame.intersects(ink.box()));
        assertThat(ink.size() * page.zoom())
            .as("the size of a superscript, at least")
            .isGreaterThan(5.2);
      }
    }
    assertThat(sketch.strokes)
        .map(stroke -> stroke.path().getBounds2D())
        .allMatch(
            box -> Double.isFinite(box.getX() + box.getY() + box.getWidth() + box.getHeight()));
    ByteArrayOutputStream tex = new ByteArrayOutputStream();
    Pgfplots.write(page, tex);
    assertThat(tex.toString(UTF_8)).doesNotContainPattern("(?i)[(,=]-?(nan|inf)");
  }

  @Test
  void aLongCurveIsThinnedButKeepsItsPeakAndIsOnePath() {
    double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[123_457] = 1;
    Sketch sketch =
        sketch(Points.of(x, y), Pen.series(0).with(Pen.Dash.DASHED), Axis.linear(Text.EMPTY));
    List<Sketch.Trace> dashed = sketch.strokes.stream().filter(Sketch.Trace::dashed).toList();
    assertThat(dashed).map(trace -> trace.path().getBounds2D()).hasSize(1);
    assertThat(dashed.get(0).path().getBounds2D().getHeight())
        .isGreaterThan(0.9 * sketch.frames.get(0).getHeight());
    List<Integer> segments = new ArrayList<>();
    for (PathIterator p = dashed.get(0).path().getPathIterator(null); !p.isDone(); p.next()) {
      segments.add(p.currentSegment(new double[6]));
    }
    assertThat(segments).hasSizeLessThan(4000).containsOnlyOnce(PathIterator.SEG_MOVETO);
  }

  @Test
  void aCurveMeetsTheTickAndTheLabelOfItsValue() {
    Axis y = Axis.log(Text.EMPTY).within(new AxisRange(1e-6, 1), false);
    Sketch sketch = sketch(Points.level(0, 9, 1e-4), Pen.BLACK.with(Pen.Dash.DASHED), y);
    Rectangle2D frame = sketch.frames.get(0);
    double third = frame.getMaxY() - frame.getHeight() / 3;
    assertThat(sketch.strokes)
        .filteredOn(trace -> Math.abs(trace.path().getBounds2D().getY() - third) < 1e-3)
        .as("the curve, and a tick on each side, long and short")
        .hasSize(5)
        .anyMatch(Sketch.Trace::dashed);
    assertThat(sketch.lettering)
        .filteredOn(ink -> ink.characters().equals("−4"))
        .singleElement()
        .matches(ink -> Math.abs(ink.box().getMaxY() - third) < 1);
  }

  @Test
  void theBarOfGammaStandsClearOfTheLetter() {
    Label label = new Lettering(FontFamily.SANS, 10).set(Text.plain("Γ̄"));
    Rectangle2D letter = label.glyphs.get(0).shape().getBounds2D();
    assertThat(letter.getMinY() - label.bars.get(0).getMaxY()).isBetween(1.0, 2.0);
  }

  @Test
  void aLongTitleWrapsAndEndsAtAWord() {
    for (int room = 70; room < 200; room += 7) {
      List<Label> lines =
          new Lettering(FontFamily.SANS, 10).wrap(Text.plain("orthogonality ".repeat(30)), room, 3);
      assertThat(lines)
          .map(line -> line.text.toString())
          .hasSize(3)
          .allMatch(line -> line.matches("(orthogonality)?( orthogonality)*( …)?"))
          .last()
          .asString()
          .endsWith("…");
    }
  }

  @Test
  void zerosAndInfinitiesAreExplainedInTheLegend() {
    Points points = Points.of(new double[] {1, 2, 3}, new double[] {0, 1, 1 / 0.0});
    assertThat(sketch(points, Pen.BLACK, Axis.log(Text.EMPTY).infiniteMeans("never")).lettering)
        .extracting(Sketch.Ink::characters)
        .contains("never", "exactly zero");
  }

  @Test
  void aBandThatReachesZeroNeedsNoArrow() {
    Panel panel =
        Panel.builder()
            .band(Points.level(0, 1, 0), Points.level(0, 1, 2), Pen.BLACK)
            .build(Text.EMPTY, Axis.count(Text.EMPTY), Axis.log(Text.EMPTY));
    assertThat(Frame.laneKeys(panel)).isEmpty();
  }

  private static Sketch sketch(Points points, Pen pen, Axis y) {
    Panel panel =
        Panel.builder().curve(points, pen, Role.DATA).build(Text.EMPTY, Axis.count(Text.EMPTY), y);
    return new Sketch(
        PageLayout.of(
            Figure.grid(Text.EMPTY, List.of(panel), 1), Optional.empty(), FontFamily.SANS));
  }

  private static Panel panel(Random random) {
    Panel.Builder panel = Panel.builder();
    for (int c = random.nextInt(4); c > 0; c--) {
      int size = random.nextInt(6);
      double[] x =
          random.nextInt(3) == 0
              ? values(random, size)
              : IntStream.range(0, size).asDoubleStream().toArray();
      Points points = Points.of(x, values(random, size));
      panel
          .curve(points, Pen.series(c), List.of(Role.values()).get(random.nextInt(3)))
          .key(words(random, 12), Pen.series(c));
      panel.band(points, Points.of(x, values(random, size)), Pen.series(c));
    }
    return panel.build(words(random, 15), axis(random), axis(random));
  }

  private static Axis axis(Random random) {
    Text label = words(random, 6);
    Axis axis =
        List.of(Axis.log(label), Axis.linear(label), Axis.count(label)).get(random.nextInt(3));
    return switch (random.nextInt(6)) {
      case 0 -> axis.covering(0);
      case 1 -> axis.atMost(values(random, 1)[0]);
      case 2 -> axis.withTicks(List.of(2, 4, 8, 16));
      case 3 -> axis.within(new AxisRange(1e-3, random.nextBoolean() ? 50 : Double.NaN), false);
      default -> axis;
    };
  }

  private static double[] values(Random random, int size) {
    int spread = 1 + random.nextInt(300);
    return IntStream.range(0, size)
        .mapToDouble(
            i ->
                random.nextInt(3) == 0
                    ? AWKWARD[random.nextInt(AWKWARD.length)]
                    : Math.pow(10, spread * (random.nextDouble() - 0.5)))
        .toArray();
  }

  private static Text words(Random random, int most) {
    List<String> words = List.of("Γ̄", "Strakoš", "10⁻⁸", "‖x‖", "of", "W".repeat(50));
    return Text.join(
        " ",
        random
            .ints(random.nextInt(most), 0, words.size())
            .mapToObj(i -> Text.plain(words.get(i)))
            .toList());
  }
}
