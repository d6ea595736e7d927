package sstep.experiment.store;

import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Pages and single panels that a figure had when it was drawn with other options. */
public final class StalePages {
  private StalePages() {}

  /** Those of the earlier files that belong to a figure just drawn, in a format just drawn. */
  public static List<String> among(Collection<String> earlier, Collection<String> drawn) {
    Set<String> figures = drawn.stream().map(StalePages::firstPage).collect(toSet());
    return earlier.stream()
        .filter(name -> !drawn.contains(name) && figures.contains(firstPage(name)))
        .sorted()
        .toList();
  }

  /** The single panels are those of the main figure. */
  private static String firstPage(String name) {
    return name.replaceFirst("^panels/.*\\.", "figure.").replaceFirst("-\\d+(\\.\\w+)$", "$1");
  }
}
