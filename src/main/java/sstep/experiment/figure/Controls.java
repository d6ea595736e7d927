package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sstep.experiment.descriptor.FigureSpec;
import sstep.report.figure.Axis;
import sstep.report.figure.AxisRange;
import sstep.report.figure.Curve;
import sstep.report.figure.Curve.Role;
import sstep.report.figure.Figure;
import sstep.report.figure.LegendEntry;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.support.InputException;
import sstep.support.Names;

/** Applies an author's choices to a figure: its title, bounds and ranges. */
final class Controls {
  private final FigureSpec spec;
  private final Figure main;

  /** The ranges are for the axes of {@code main}, wherever those occur; its first x axis only. */
  Controls(FigureSpec spec, Figure main) {
    this.spec = spec;
    this.main = main;
  }

  Figure apply(Figure figure) {
    Figure chosen = figure.map(this::panel);
    if (spec.is(FigureSpec.SHARED_AXES)) {
      List<Panel> limited = chosen.panels();
      chosen = chosen.map(panel -> withLongestX(panel, limited));
      List<Panel> all = chosen.panels();
      chosen = chosen.map(panel -> stretched(panel, all));
    }
    if (!spec.is(FigureSpec.NO_TITLE)) {
      return chosen;
    }
    // The title of a lone panel is the figure's.
    boolean lone = figure.panels().size() == 1;
    return new Figure(
        Text.EMPTY,
        Text.EMPTY,
        chosen.map(panel -> lone ? panel.withTitle(Text.EMPTY) : panel).rows());
  }

  /** Gives the panels of the first figure, over all its pages, the user's titles in turn. */
  static List<Sheet> titled(List<Sheet> sheets, List<String> titles) {
    Iterator<String> left = titles.iterator();
    List<Sheet> titled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      boolean first = sheet.name().matches(Pattern.quote(sheets.get(0).name()) + "(-\\d+)?");
      titled.add(
          new Sheet(
              sheet.name(),
              sheet
                  .figure()
                  .map(
                      panel ->
                          first && left.hasNext()
                              ? panel.withTitle(Text.plain(left.next()))
                              : panel)));
    }
    if (left.hasNext() && !sheets.isEmpty()) {
      throw new InputException(
          "panel-titles has more titles than '%s' has panels; the first one too many is %s"
              .formatted(sheets.get(0).name(), Names.quote(left.next())));
    }
    return titled;
  }

  private Panel panel(Panel panel) {
    if (panel.heatMap().isPresent()) {
      return panel;
    }
    boolean mainX = main.panels().get(0).x().label().equals(panel.x().label());
    boolean mainY = main.panels().stream().anyMatch(p -> p.y().label().equals(panel.y().label()));
    AxisRange across = range(FigureSpec.XLIM, mainX, panel.x());
    AxisRange up = range(FigureSpec.YLIM, mainY, panel.y());
    boolean mayBreak = !spec.is(FigureSpec.NO_BROKEN_AXIS) && up.equals(AxisRange.AUTOMATIC);
    List<Curve> curves =
        panel.curves().stream()
            .filter(c -> !(spec.is(FigureSpec.NO_BOUNDS) && isBound(c)))
            .toList();
    Set<Pen.Dash> gone = new HashSet<>();
    panel.curves().forEach(curve -> gone.add(curve.pen().line()));
    curves.forEach(curve -> gone.remove(curve.pen().line()));
    List<LegendEntry> keys =
        panel.keys().stream().filter(key -> !gone.contains(key.pen().line())).toList();
    // A start beyond the place where the curves settle asks for the rest of them.
    Axis x =
        across.low() >= panel.x().limit() ? panel.x().atMost(Double.POSITIVE_INFINITY) : panel.x();
    return panel
        .withAxes(x.within(across, false), panel.y().within(up, mayBreak))
        .withCurves(curves, keys);
  }

  /** Bounds are dashed, tight bounds dotted, and Γ̄ stands among them. */
  private static boolean isBound(Curve curve) {
    return curve.role() == Role.BOUND
        || curve.pen().line() == Pen.Dash.DASHED
        || (curve.pen().line() == Pen.Dash.DOTTED && curve.role() == Role.DATA);
  }

  private AxisRange range(FigureSpec.Control<AxisRange> control, boolean applies, Axis axis) {
    AxisRange range = spec.get(control).filter(given -> applies).orElse(axis.range());
    if (axis.spacing() == Axis.Spacing.LOG && (range.low() <= 0 || range.high() <= 0)) {
      throw new InputException(
          "%s: the axis '%s' is logarithmic, so give positive ends, such as 1e-16,1"
              .formatted(control.name(), axis.label()));
    }
    return range;
  }

  private static Panel withLongestX(Panel panel, List<Panel> all) {
    double limit =
        alike(panel, all, Panel::x).stream().mapToDouble(p -> p.x().limit()).max().orElseThrow();
    return panel.withAxes(panel.x().atMost(limit), panel.y());
  }

  /**
   * Gives a panel the others' values as invisible curves. Panels of one quantity share an axis; if
   * no quantity has two panels, all do.
   */
  private static Panel stretched(Panel panel, List<Panel> all) {
    List<Curve> curves = new ArrayList<>(panel.curves());
    for (Panel other : alike(panel, all, Panel::x)) {
      other
          .extent()
          .map(Curve::points)
          .map(p -> Points.of(indices(p), p::x, i -> Double.NaN))
          .forEach(xs -> curves.add(new Curve(xs, Pen.INVISIBLE, Role.DATA)));
    }
    double inView =
        panel
            .extent()
            .map(Curve::points)
            .flatMapToDouble(Points::xs)
            .filter(panel.x()::shows)
            .findFirst()
            .orElse(Double.NaN);
    boolean repeated = all.stream().map(p -> p.y().label()).distinct().count() < all.size();
    for (Panel other : repeated ? alike(panel, all, Panel::y) : all) {
      if (other.y().spacing() == panel.y().spacing()) {
        for (Curve curve : other.extent().toList()) {
          Points p = curve.points().where(i -> other.x().shows(curve.points().x(i)));
          curves.add(
              new Curve(Points.of(indices(p), i -> inView, p::y), Pen.INVISIBLE, curve.role()));
        }
        curves.add(
            new Curve(Points.level(inView, inView, other.y().anchor()), Pen.INVISIBLE, Role.DATA));
      }
    }
    return panel.withCurves(curves, panel.keys());
  }

  private static List<Panel> alike(Panel panel, List<Panel> all, Function<Panel, Axis> axis) {
    return all.stream()
        .filter(p -> axis.apply(p).label().equals(axis.apply(panel).label()))
        .toList();
  }

  private static List<Integer> indices(Points points) {
    return IntStream.range(0, points.size()).boxed().toList();
  }
}
