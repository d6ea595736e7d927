package sstep.report.figure;

import java.util.List;

/**
 * A grid of coloured cells, which a panel shows in place of curves.
 *
 * @param scale says what the colours stand for; its range gives the ends of the colour bar
 */
public record HeatMap(List<Cell> cells, Axis scale) {
  /**
   * The cell at a column and a row of the panel's named axes. A value that the scale cannot place
   * gets no colour.
   *
   * @param text the value, which is printed where there is room
   * @param marker drawn in place of the text, unless it is {@code NONE}
   */
  public record Cell(int column, int row, double value, Text text, Pen.Marker marker) {}
}
