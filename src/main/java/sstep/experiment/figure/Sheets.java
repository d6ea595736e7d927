package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.FigureSpec;
import sstep.report.figure.Figure;
import sstep.report.figure.LegendEntry;
import sstep.report.figure.Panel;
import sstep.report.figure.Text;
import sstep.support.Notices;

/** Arranges facets and their panels into grids, and long grids into pages. */
final class Sheets {
  private static final int ROWS_ON_A_PAGE = 4;
  private static final int ROWS_OF_A_CHOSEN_GRID = 8;
  private static final int MOST_COLUMNS = 4;
  private static final int MOST_FACETS = 200;
  private static final int MOST_PANEL_FILES = 96;
  private static final int LONGEST_NAME = 100;

  private final Text title;
  private final boolean titleNamesSettings;
  private final Optional<Integer> columns;
  private final Notices notices;
  private final List<Sheet> sheets = new ArrayList<>();

  Sheets(Source source, FigureSpec spec, Notices notices) {
    Descriptor descriptor = source.descriptor();
    boolean alone = source.descriptors().size() == 1;
    // A descriptor without a title of its own says what was run.
    titleNamesSettings = !alone || descriptor.title().equals(descriptor.name());
    Text method =
        source.summary().rows().stream().allMatch(row -> Setting.of(row).isBaseline())
            ? Text.EMPTY
            : Text.tex("$s$-step ");
    Text own = alone ? Text.plain(descriptor.title()) : Text.EMPTY;
    title =
        titleNamesSettings
            ? Text.join(": ", List.of(own, method.plus(descriptor.method().title())))
            : own;
    columns = spec.get(FigureSpec.GRID_COLUMNS);
    this.notices = notices;
  }

  List<Sheet> all() {
    return List.copyOf(sheets);
  }

  /** A figure with these panels for each facet: {@code name}, then {@code name-2} and so on. */
  void grid(String name, List<Facet> all, List<Tile> tiles) {
    if (all.isEmpty()) {
      return;
    }
    List<Facet> facets = all.subList(0, Math.min(all.size(), MOST_FACETS));
    if (facets.size() < all.size()) {
      notices.notice(
          ("the figures show the first %s of %s cases, and the tables all of them; for summary"
                  + " figures, give s as a range such as 2..16")
              .formatted(MOST_FACETS, all.size()));
    }
    List<List<Figure.PanelRow>> blocks =
        columns.isPresent()
            ? inRowsOf(columns.get(), facets, tiles)
            : tiles.size() == 1 || (tiles.size() == 2 && facets.size() > ROWS_ON_A_PAGE)
                ? sideBySide(facets, tiles)
                : oneBelowTheOther(facets, tiles);
    int perPage =
        columns.isPresent()
            ? ROWS_OF_A_CHOSEN_GRID
            : Math.max(1, ROWS_ON_A_PAGE / blocks.get(0).size());
    Text common = facets.get(0).common();
    Text heading = titleNamesSettings ? Text.join(", ", List.of(title, common)) : title;
    Text subtitle = titleNamesSettings ? Text.EMPTY : common;
    int count = (blocks.size() + perPage - 1) / perPage;
    List<List<List<Figure.PanelRow>>> pages =
        Figure.split(blocks, (blocks.size() + count - 1) / count);
    for (int p = 0; p < pages.size(); p++) {
      String page = pages.size() == 1 ? "" : " (page %s of %s)".formatted(p + 1, pages.size());
      List<Figure.PanelRow> rows = pages.get(p).stream().flatMap(List::stream).toList();
      sheets.add(
          new Sheet(
              p == 0 ? name : name + "-" + (p + 1),
              new Figure(heading.plus(page), subtitle, rows)));
    }
  }

  /** Each panel as a figure of its own. */
  void panels(List<Facet> facets, List<Tile> tiles) {
    if (facets.size() * tiles.size() > MOST_PANEL_FILES) {
      notices.notice(
          "with more than %s panels they get no files of their own; run the cases that you need alone"
              .formatted(MOST_PANEL_FILES));
      return;
    }
    Set<String> taken = new HashSet<>();
    for (Facet facet : facets) {
      for (Tile tile : tiles) {
        String stem = fileName(facet.slug(), tile.name());
        String name = stem;
        for (int copy = 2; !taken.add(name); copy++) {
          name = stem + "-" + copy;
        }
        Panel panel = Tile.captioned(tile.draw().apply(facet), facet.fullCaption());
        sheets.add(new Sheet("panels/" + name, Figure.grid(Text.EMPTY, List.of(panel), 1)));
      }
    }
  }

  /** Safe on any file system, whatever a user has called a matrix or a basis. */
  private static String fileName(String facet, String tile) {
    String slug = facet.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_.]+", "-");
    String name = slug.substring(0, Math.min(slug.length(), LONGEST_NAME)) + "-" + tile;
    String trimmed = name.replaceAll("^[-.]+|[-.]+$", "");
    if (trimmed.matches("(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?")) {
      return "_" + trimmed;
    }
    return trimmed.isEmpty() ? "error" : trimmed;
  }

  private static List<List<Figure.PanelRow>> inRowsOf(
      int length, List<Facet> facets, List<Tile> tiles) {
    List<Panel> panels =
        facets.stream()
            .flatMap(
                facet ->
                    tiles.stream()
                        .map(tile -> Tile.captioned(tile.draw().apply(facet), facet.caption())))
            .toList();
    return Figure.grid(Text.EMPTY, panels, length).rows().stream().map(List::of).toList();
  }

  /** For each facet, its rows. They stay together on a page. */
  private static List<List<Figure.PanelRow>> oneBelowTheOther(
      List<Facet> facets, List<Tile> tiles) {
    int columns = facets.size() == 1 && tiles.size() != 3 ? 2 : evenly(tiles.size(), MOST_COLUMNS);
    List<List<Figure.PanelRow>> blocks = new ArrayList<>();
    for (Facet facet : facets) {
      List<Figure.PanelRow> rows = new ArrayList<>();
      for (List<Tile> row : Figure.split(tiles, columns)) {
        List<Panel> panels = row.stream().map(tile -> tile.draw().apply(facet)).toList();
        rows.add(new Figure.PanelRow(rows.isEmpty() ? facet.caption() : Text.EMPTY, panels));
      }
      blocks.add(rows);
    }
    return blocks;
  }

  /** The fastest factor runs across, and the others down; a single factor fills a rectangle. */
  private static List<List<Figure.PanelRow>> sideBySide(List<Facet> facets, List<Tile> tiles) {
    List<List<Panel>> rows = new ArrayList<>();
    for (List<Facet> same : Facets.by(facets, Facet::row)) {
      boolean alone = same.size() == facets.size();
      int most = alone && same.size() == 4 ? 2 : alone && same.size() <= 9 ? 3 : MOST_COLUMNS;
      int columns = tiles.size() == 1 ? evenly(same.size(), most) : MOST_COLUMNS;
      List<Panel> row = new ArrayList<>();
      for (Facet facet : same) {
        List<Panel> panels =
            tiles.stream()
                .map(tile -> Tile.captioned(tile.draw().apply(facet), facet.caption()))
                .toList();
        if (row.size() == columns || clashes(panels.get(0), row)) {
          rows.add(row);
          row = new ArrayList<>();
        }
        row.addAll(panels);
      }
      rows.add(row);
    }
    return rows.stream().map(row -> List.of(new Figure.PanelRow(Text.EMPTY, row))).toList();
  }

  /** A row has one legend, in which a pen can have only one meaning. */
  private static boolean clashes(Panel panel, List<Panel> row) {
    Stream<LegendEntry> others = row.stream().flatMap(other -> other.keys().stream());
    return others.anyMatch(
        other ->
            panel.keys().stream().anyMatch(k -> k.pen().equals(other.pen()) && !k.equals(other)));
  }

  /** The length of rows that hold so many panels most evenly. */
  private static int evenly(int panels, int most) {
    int rows = (panels + most - 1) / most;
    return (panels + rows - 1) / rows;
  }
}
