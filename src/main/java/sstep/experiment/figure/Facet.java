package sstep.experiment.figure;

import java.util.List;
import sstep.report.figure.Text;

/**
 * The series that are compared in one panel.
 *
 * @param common what all the experiment's facets share
 * @param caption what tells this one from the others; empty if it is the only one
 * @param place the values that vary from facet to facet, the slowest first
 */
record Facet(Text common, Text caption, List<String> place, List<Series> series) {
  /** The caption, for a file's name. */
  String slug() {
    return String.join("-", place);
  }

  /** Facets with equal values of this differ only in the fastest factor. */
  List<String> row() {
    return place.subList(0, Math.max(0, place.size() - 1));
  }

  /** What identifies it out of context. */
  Text fullCaption() {
    return Text.join(", ", List.of(common, caption));
  }

  Facet captionedInFull() {
    return new Facet(Text.EMPTY, fullCaption(), place, series);
  }

  List<Series> sStep() {
    return series.stream().filter(s -> !s.isBaseline()).toList();
  }
}
