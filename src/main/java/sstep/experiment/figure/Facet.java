package sstep.experiment.figure;

import java.util.List;
import sstep.report.figure.Text;

/**
 * The series that are compared in one panel.
 *
 * @param common what all the experiment's facets share
 * @param caption what tells this one from the others; empty if it is the only one
 * @param slug the caption, for a file's name
 * @param row facets with equal values of this differ only in the fastest factor
 */
record Facet(Text common, Text caption, String slug, List<String> row, List<Series> series) {
  /** What identifies it out of context. */
  Text fullCaption() {
    return Text.join(", ", List.of(common, caption));
  }

  Facet captionedInFull() {
    return new Facet(Text.EMPTY, fullCaption(), slug, row, series);
  }

  List<Series> sStep() {
    return series.stream().filter(s -> !s.isBaseline()).toList();
  }
}
