package sstep.experiment.check;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sstep.experiment.run.KeyColumns;
import sstep.report.Table;
import sstep.support.FileErrors;
import sstep.support.Names;

/**
 * Compares a fresh table with a saved one, cell by cell. Numbers are compared as the decimals that
 * are written: a changed 17th digit can read back as the same double, and still counts.
 */
final class Comparison {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvParser.Feature.SKIP_EMPTY_LINES).build();
  private static final int LONGEST_NUMBER = 400;

  private Comparison() {}

  /**
   * What a comparison found.
   *
   * @param difference the first, in words
   * @param corrected the first for each known correction, which do not count as that
   * @param newer the fresh columns that came after the table was saved
   */
  record Finding(Optional<String> difference, List<String> corrected, List<String> newer) {}

  static Finding of(Table fresh, Path saved, List<Correction> known) {
    try (InputStream in = Files.newInputStream(saved);
        JsonParser csv = FACTORY.createParser(in)) {
      List<String> header = next(csv);
      List<String> newer = newer(fresh.columns(), header);
      List<String> expected = fresh.columns().stream().filter(c -> !newer.contains(c)).toList();
      Optional<String> difference = compareColumns(expected, header);
      Map<Correction, String> corrected = new LinkedHashMap<>();
      difference =
          difference.isPresent() ? difference : compareRows(fresh, header, csv, known, corrected);
      return new Finding(
          difference.map(text -> saved + ": " + text),
          corrected.values().stream().map(text -> saved + ": " + text).toList(),
          newer);
    } catch (JsonProcessingException | CharConversionException e) {
      return new Finding(
          Optional.of(saved + ": it is not valid CSV in UTF-8"), List.of(), List.of());
    } catch (IOException e) {
      throw FileErrors.cannot("read", saved, e);
    }
  }

  /**
   * New columns go after the older ones, so an older table lacks only a tail. A column that is
   * missing from its middle was lost, and is a difference. The keys that may end a table are no
   * sign of its age.
   */
  private static List<String> newer(List<String> fresh, List<String> saved) {
    int last =
        saved.stream()
            .filter(column -> !KeyColumns.SETTING.contains(column))
            .mapToInt(fresh::indexOf)
            .max()
            .orElse(-1);
    return last < 0
        ? List.of()
        : fresh.stream().skip(last + 1).filter(column -> !saved.contains(column)).toList();
  }

  private static Optional<String> compareRows(
      Table fresh,
      List<String> header,
      JsonParser csv,
      List<Correction> known,
      Map<Correction, String> corrected)
      throws IOException {
    for (int index = 0; index < fresh.size(); index++) {
      Table.Row row = fresh.row(index);
      List<String> cells = next(csv);
      if (cells.size() != header.size()) {
        String found = cells.isEmpty() ? "is missing" : "has " + cells.size() + " cells";
        return Optional.of(
            "%s %s; the fresh table has %s rows of %s cells"
                .formatted(place(index, row), found, fresh.size(), header.size()));
      }
      for (int c = 0; c < cells.size(); c++) {
        String column = header.get(c);
        if (!same(row, column, cells.get(c))) {
          String text =
              "%s, column %s: saved %s, now %s"
                  .formatted(
                      place(index, row),
                      column,
                      Names.quote(cells.get(c)),
                      Names.quote(row.text(column)));
          String preconditioner = fresh.has("preconditioner") ? row.text("preconditioner") : "";
          Optional<Correction> cause =
              known.stream().filter(k -> k.changed().test(preconditioner, column)).findFirst();
          if (cause.isEmpty()) {
            return Optional.of(text);
          }
          corrected.putIfAbsent(cause.get(), text + " (" + cause.get().note() + ")");
        }
      }
    }
    return next(csv).isEmpty()
        ? Optional.empty()
        : Optional.of(
            "row " + (fresh.size() + 1) + " is saved, but the fresh table ends before it");
  }

  private static Optional<String> compareColumns(List<String> fresh, List<String> saved) {
    return Stream.concat(
            fresh.stream()
                .filter(column -> !saved.contains(column))
                .map(column -> "the column " + column + " is missing"),
            saved.stream()
                .filter(column -> !fresh.contains(column))
                .map(column -> "the column " + Names.quote(column) + " is not in the fresh table"))
        .findFirst();
  }

  private static String place(int index, Table.Row row) {
    String keys =
        Stream.of("run", "iteration")
            .filter(column -> !row.isEmpty(column))
            .map(column -> ", " + column + " " + row.text(column))
            .collect(Collectors.joining());
    return "row " + (index + 1) + " (line " + (index + 2) + keys + ")";
  }

  private static boolean same(Table.Row row, String column, String saved) {
    String fresh = row.text(column);
    if (fresh.equals(saved)) {
      return true;
    }
    if (!(row.cell(column) instanceof Double x)) {
      // Text that could pass for a formula is saved after an apostrophe.
      return saved.equals("'" + fresh)
          || (fresh.matches("true|false") && fresh.equalsIgnoreCase(saved));
    }
    if (x.isInfinite()) {
      return fresh.equalsIgnoreCase(saved);
    }
    try {
      return saved.length() <= LONGEST_NUMBER
          && new BigDecimal(saved).compareTo(new BigDecimal(fresh)) == 0;
    } catch (NumberFormatException notANumber) {
      return false;
    }
  }

  private static List<String> next(JsonParser csv) throws IOException {
    List<String> cells = new ArrayList<>();
    if (csv.nextToken() == JsonToken.START_ARRAY) {
      while (csv.nextToken() == JsonToken.VALUE_STRING) {
        cells.add(csv.getText());
      }
    }
    return cells;
  }
}
