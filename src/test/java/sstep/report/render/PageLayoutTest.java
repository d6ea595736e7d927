package sstep.report.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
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
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 30) int centimetres) {
    Random random = new Random(seed);
    List<Panel> panels = Stream.generate(() -> panel(random)).limit(1 + random.nextInt(4)).toList();
    Figure figure = Figure.grid(words(random, 60), panels, 1 + random.nextInt(4));
    Page page = PageLayout.of(figure, Optional.of(Width.ofCentimetres(centimetres)));
    Rectangle2D paper = new Rectangle2D.Double(0, 0, page.width(), page.height());
    List<Mark.Clipped> frames = marks(page, Mark.Clipped.class);
    assertThat(frames).hasSameSizeAs(panels);
    for (Mark.Letters letters : marks(page, Mark.Letters.class)) {
      Rectangle2D ink = letters.shape().getBounds2D();
      if (!ink.isEmpty() && !letters.characters().equals("no values")) {
        assertThat(paper.contains(ink)).as("%s is on the page", letters.characters()).isTrue();
        assertThat(frames)
            .as(letters.characters())
            .noneMatch(frame -> frame.window().intersects(ink));
        double points =
            Math.sqrt(Math.abs(letters.place().getDeterminant())) * Typeface.EM * page.zoom();
        assertThat(points).as("the size of a superscript, at least").isGreaterThan(5.2);
      }
    }
    for (Mark.Clipped frame : frames) {
      assertThat(frame.marks())
          .filteredOn(Mark.Stroke.class::isInstance)
          .allMatch(mark -> isFinite((Mark.Stroke) mark));
    }
  }

  @Test
  void aLongCurveIsThinnedButKeepsItsPeakAndIsOnePath() {
    double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[123_457] = 1;
    Pen pen = Pen.series(0).with(Pen.Dash.DASHED);
    Panel panel =
        Panel.builder()
            .curve(Points.of(x, y), pen, Role.DATA)
            .build(Text.EMPTY, Axis.count(Text.EMPTY), Axis.linear(Text.EMPTY));
    Mark.Clipped frame =
        marks(
                PageLayout.of(Figure.grid(Text.EMPTY, List.of(panel), 1), Optional.empty()),
                Mark.Clipped.class)
            .get(0);
    List<Mark.Stroke> dashed =
        frame.marks().stream()
            .map(Mark.Stroke.class::cast)
            .filter(s -> s.style().getDashArray() != null)
            .toList();
    assertThat(dashed).hasSize(1);
    assertThat(dashed.get(0).shape().getBounds2D().getHeight())
        .isGreaterThan(0.9 * frame.window().getBounds2D().getHeight());
    List<Integer> segments = new ArrayList<>();
    for (PathIterator p = dashed.get(0).shape().getPathIterator(null); !p.isDone(); p.next()) {
      segments.add(p.currentSegment(new double[6]));
    }
    assertThat(segments).hasSizeLessThan(4000).containsOnlyOnce(PathIterator.SEG_MOVETO);
  }

  @Test
  void theBarOfGammaStandsClearOfTheLetter() {
    List<Mark> marks = new Label(Text.plain("Γ̄"), 10).at(0, 0);
    assertThat(marks).hasSize(2);
    Rectangle2D letter = ((Mark.Letters) marks.get(0)).shape().getBounds2D();
    Rectangle2D bar = ((Mark.Fill) marks.get(1)).shape().getBounds2D();
    assertThat(letter.getMinY() - bar.getMaxY()).isBetween(1.0, 2.0);
  }

  @Test
  void zerosAndInfinitiesAreExplainedInTheLegend() {
    Points points = Points.of(new double[] {1, 2, 3}, new double[] {0, 1, 1 / 0.0});
    Panel panel =
        Panel.builder()
            .curve(points, Pen.BLACK, Role.DATA)
            .build(Text.EMPTY, Axis.count(Text.EMPTY), Axis.log(Text.EMPTY).infiniteMeans("never"));
    Page page = PageLayout.of(Figure.grid(Text.EMPTY, List.of(panel), 1), Optional.empty());
    assertThat(marks(page, Mark.Letters.class))
        .extracting(Mark.Letters::characters)
        .contains("never", "exactly zero");
  }

  private static <T extends Mark> List<T> marks(Page page, Class<T> kind) {
    return page.marks().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private static boolean isFinite(Mark.Stroke stroke) {
    Rectangle2D box = stroke.shape().getBounds2D();
    return Double.isFinite(box.getX() + box.getY() + box.getWidth() + box.getHeight());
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
    return switch (random.nextInt(5)) {
      case 0 -> axis.covering(0);
      case 1 -> axis.atMost(values(random, 1)[0]);
      case 2 -> axis.withTicks(List.of(2, 4, 8, 16));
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
