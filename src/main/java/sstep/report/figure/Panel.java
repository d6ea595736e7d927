package sstep.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One frame with its axes and curves, and the keys that it needs in the legend.
 *
 * @param note a line under the title; may be empty
 */
public record Panel(
    Text title,
    Text note,
    Axis x,
    Axis y,
    List<Curve> curves,
    List<Band> bands,
    List<LegendEntry> keys,
    Optional<HeatMap> heatMap) {
  public Panel {
    curves = List.copyOf(curves);
    bands = List.copyOf(bands);
    keys = keys.stream().distinct().toList();
  }

  public static Builder builder() {
    return new Builder();
  }

  public Panel withTitle(Text other) {
    return new Panel(other, note, x, y, curves, bands, keys, heatMap);
  }

  public Panel withAxes(Axis across, Axis up) {
    return new Panel(title, note, across, up, curves, bands, keys, heatMap);
  }

  public Panel withCurves(List<Curve> others, List<LegendEntry> theirKeys) {
    return new Panel(title, note, x, y, others, bands, theirKeys, heatMap);
  }

  public Panel withHeatMap(HeatMap map) {
    return new Panel(title, note, x, y, curves, bands, keys, Optional.of(map));
  }

  /** What the axes cover: the curves other than guides, and the edges of the bands. */
  public Stream<Curve> extent() {
    return Stream.concat(
        curves.stream().filter(curve -> curve.role() != Curve.Role.GUIDE),
        bands.stream()
            .flatMap(band -> Stream.of(band.low(), band.high()))
            // A band runs to the frame at zero or infinity, and gets no arrow.
            .map(edge -> edge.where(i -> y.places(edge.y(i))))
            .map(edge -> new Curve(edge, Pen.INVISIBLE, Curve.Role.DATA)));
  }

  /** Whether no curve of data has a value inside the ranges that the user gave. */
  public boolean isEmpty() {
    if (heatMap.isPresent()) {
      return heatMap.get().cells().isEmpty();
    }
    return curves.stream()
        .filter(curve -> curve.role() == Curve.Role.DATA && !curve.pen().equals(Pen.INVISIBLE))
        .map(Curve::points)
        .noneMatch(p -> p.where(i -> x.shows(p.x(i)) && !y.range().excludes(p.y(i))).hasValues());
  }

  /** Collects curves in the order in which they are drawn. */
  public static final class Builder {
    private final List<Curve> curves = new ArrayList<>();
    private final List<Band> bands = new ArrayList<>();
    private final List<LegendEntry> keys = new ArrayList<>();
    private Text note = Text.EMPTY;

    private Builder() {}

    public Builder note(Text text) {
      note = text;
      return this;
    }

    /** Adds a curve of data, with its key. */
    public Builder series(Text label, Points points, Pen pen) {
      return curve(points, pen, Curve.Role.DATA).key(label, pen);
    }

    public Builder curve(Points points, Pen pen, Curve.Role role) {
      curves.add(new Curve(points, pen, role));
      return this;
    }

    public Builder band(Points low, Points high, Pen pen) {
      bands.add(new Band(low, high, pen));
      return this;
    }

    public Builder key(Text label, Pen pen) {
      keys.add(new LegendEntry(label, pen));
      return this;
    }

    public Panel build(Text title, Axis x, Axis y) {
      return new Panel(title, note, x, y, curves, bands, keys, Optional.empty());
    }
  }
}
