package sstep.report.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sstep.report.figure.Axis;
import sstep.report.figure.Text;
import sstep.report.render.Ticks.Tick;

class ScaleTest {
  private static final Axis LOG = Axis.log(Text.EMPTY);
  private static final double LENGTH = 120;
  private static final double ROOM = 14;

  @Test
  void logTicksArePowersOfTen() {
    assertThat(labels(scale(LOG, DoubleStream.of(2e-16, 0.9), DoubleStream.empty())))
        .containsExactly(
            "10^−16", "10^−14", "10^−12", "10^−10", "10^−8", "10^−6", "10^−4", "10^−2", "10^0");
    assertThat(labels(scale(LOG, DoubleStream.of(68, 420), DoubleStream.empty())))
        .containsExactly("50", "100", "200", "500");
  }

  @Test
  void countsHaveWholeRoundTicks() {
    Axis count = Axis.count(Text.EMPTY).covering(0);
    assertThat(labels(scale(count, DoubleStream.of(6, 12, 102), DoubleStream.empty())))
        .containsExactly("0", "20", "40", "60", "80", "100");
    assertThat(labels(scale(count, DoubleStream.of(1, 2), DoubleStream.empty())))
        .containsExactly("0", "1", "2");
  }

  @Test
  void zerosAndInfinitiesDoNotMoveTheAxis() {
    Scale clean = scale(LOG, DoubleStream.of(1e-15, 1e-3), DoubleStream.of(10));
    Scale wild =
        scale(
            LOG,
            DoubleStream.of(0, 1e-15, Double.NaN, 1e-3),
            DoubleStream.of(10, Double.POSITIVE_INFINITY));
    assertThat(wild.parts()).isEqualTo(clean.parts());
  }

  @Test
  void aSmallStepInABoundDoesNotStraddleTheBreak() {
    Scale scale = scale(LOG, DoubleStream.of(1e-16, 2e-9), DoubleStream.of(9e-9, 1.2e-8, 1e20));
    assertThat(scale.parts()).hasSize(2);
    assertThat(scale.place(1.2e-8) - scale.place(9e-9)).isBetween(0.0, Scale.GAP);
  }

  @Property(seed = "2", tries = 300)
  void dataKeepTheirRoomHoweverFarAboveTheBoundsLie(
      @ForAll @IntRange(min = -200, max = 0) int low,
      @ForAll @IntRange(min = 4, max = 20) int decades,
      @ForAll @IntRange(min = 0, max = 250) int above) {
    double least = 1.5 * Math.pow(10, low);
    double most = 0.5 * Math.pow(10, low + decades);
    double bound = Math.pow(10, low + decades + above);
    Scale scale = scale(LOG, DoubleStream.of(least, most), DoubleStream.of(bound));
    assertThat(scale.place(least)).isGreaterThanOrEqualTo(0);
    assertThat(scale.place(most) - scale.place(least)).isGreaterThan(0.28 * LENGTH);
    assertThat(scale.place(bound)).isBetween(scale.place(most), LENGTH + 1e-9);
    for (Scale.Stretch part : scale.parts()) {
      List<Tick> ticks = part.ticks().major();
      assertThat(ticks).hasSizeGreaterThanOrEqualTo(2);
      for (int i = 0; i < ticks.size(); i++) {
        // A label is true: the value that it names is drawn at its tick.
        double named =
            Double.parseDouble(
                ticks.get(i).label().toString().replace("10^", "1e").replace('−', '-'));
        double at = part.place(ticks.get(i).at());
        if (i > 0) {
          assertThat(scale.place(named)).isCloseTo(at, within(1e-6));
          assertThat(at - part.place(ticks.get(i - 1).at())).isGreaterThanOrEqualTo(ROOM);
        }
      }
    }
  }

  private static Scale scale(Axis axis, DoubleStream data, DoubleStream bounds) {
    return new Scale(axis, data, bounds, 0, LENGTH, label -> ROOM);
  }

  private static List<String> labels(Scale scale) {
    return scale.parts().stream()
        .flatMap(part -> part.ticks().major().stream())
        .map(tick -> tick.label().toString())
        .toList();
  }
}
