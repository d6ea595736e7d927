package sstep.report.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import sstep.report.figure.Curve;
import sstep.report.render.Ticks.Tick;

/** XChart's charts, each of which fills its box, so that the frames of a grid line up. */
final class Charts {
  static final Color GRID = new Color(0xE4E4E4);
  private static final Color CLEAR = new Color(0, true);

  /** XChart's border is one unit wide, and a frame half a point. */
  private static final int AXIS_UNITS = 2;

  private Charts() {}

  /** The frame, grid and ticks of a window, which starts {@code from} up the y axis. */
  static void axes(
      Graphics2D page, Rectangle2D box, Scale.Stretch x, Scale.Stretch y, double from) {
    for (boolean turned : new boolean[] {false, true}) {
      Scale.Stretch part = turned ? y : x;
      Function<Double, Double> place =
          at ->
              (part.place(at) - (turned ? from : 0)) / (turned ? box.getHeight() : box.getWidth());
      XYChart major = ruler(part.ticks().major().stream().map(Tick::at).map(place).toList(), 6);
      major.getStyler().setPlotGridVerticalLinesVisible(true).setPlotBorderVisible(turned);
      ChartGraphics.paint(major, page, box, AXIS_UNITS, turned);
      XYChart minor = ruler(part.ticks().minor().stream().map(place).toList(), 3);
      ChartGraphics.paint(minor, page, box, AXIS_UNITS, turned);
    }
  }

  /** Series whose x and y these functions map to points from the box's lower left corner. */
  static void series(
      Graphics2D page,
      Rectangle2D box,
      List<Curve> all,
      DoubleUnaryOperator x,
      DoubleUnaryOperator y) {
    XYChart chart = bare(new XYChart(1, 1));
    chart
        .getStyler()
        .setXAxisMin(0.0)
        .setXAxisMax(box.getWidth())
        .setYAxisMin(0.0)
        .setYAxisMax(box.getHeight());
    for (Curve curve : all) {
      double[] xs = curve.points().xs().map(x).toArray();
      double[] ys = curve.points().ys().map(y).toArray();
      Pens.apply(curve.pen(), chart.addSeries("series " + chart.getSeriesMap().size(), xs, ys));
    }
    ChartGraphics.paint(chart, page, box, Pens.UNITS, false);
  }

  /**
   * XChart lets only the x axis's ticks be set, so a y axis is such a chart, turned. Ticks are
   * shares of the length.
   */
  private static XYChart ruler(List<Double> ticks, int length) {
    XYChart chart =
        new XYChart(1, 1) {
          @Override
          public void paint(Graphics2D g, int width, int height) {
            setWidth(width);
            setHeight(height);
            axisPair.paint(g);
            axisPair
                .getXAxis()
                .getAxisTickCalculator()
                .getTickLocations()
                .addAll(ticks.stream().map(share -> share * width).toList());
            plot.paint(g);
          }
        };
    BasicStroke thin = new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);
    bare(chart)
        .getStyler()
        .setPlotTicksMarksVisible(true)
        .setAxisTickMarkLength(length)
        .setAxisTickMarksColor(Color.BLACK)
        .setAxisTickMarksStroke(thin)
        .setPlotGridLinesColor(GRID)
        .setPlotGridLinesStroke(thin)
        .setPlotBorderColor(Color.BLACK);
    return chart;
  }

  /** A chart with no margins, lettering or ticks of its own choice. */
  private static XYChart bare(XYChart chart) {
    XYStyler styler = chart.getStyler();
    styler
        .setAxisTicksVisible(false)
        .setAxisTitlesVisible(false)
        .setPlotGridLinesVisible(false)
        .setPlotTicksMarksVisible(false)
        .setPlotMargin(0)
        .setXAxisTickMarkSpacingHint(Integer.MAX_VALUE)
        .setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler
        .setChartPadding(0)
        .setPlotContentSize(1)
        .setChartTitleVisible(false)
        .setLegendVisible(false)
        .setLegendPosition(Styler.LegendPosition.InsideN)
        .setPlotBorderVisible(false)
        .setChartBackgroundColor(CLEAR)
        .setPlotBackgroundColor(CLEAR);
    return chart;
  }
}
