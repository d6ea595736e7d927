package sstep.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * A matrix or vector in hypre's IJ format. Each rank writes its own rows to {@code stem.00000},
 * {@code stem.00001} and so on, under a line with their range; any one of them stands for all.
 */
final class Hypre {
  private static final Pattern RANKED = Pattern.compile("(.*\\.)(\\d{5}|\\d{1,4})(\\.gz|\\.bz2)?");
  private static final int LONGEST_LINE = 1 << 10;
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,10}");

  /**
   * One rank's file.
   *
   * @param indices how many of them start each line: 2 for a matrix, 1 or 0 for a vector
   * @param first the index of its first row, where the lines have indices
   * @param before the last line of its header
   */
  private record Part(Content content, int indices, long first, long rows, long before) {}

  private final List<Part> parts;
  private final int indices;
  private final long base;
  private final long n;

  /** The file that would come next; empty if this one is not named for its rank. */
  private final String missing;

  private Hypre(List<Part> parts, String missing) {
    this.parts = parts;
    this.missing = missing;
    indices = parts.get(0).indices;
    base = parts.get(0).first;
    long rows = 0;
    for (Part part : parts) {
      if (part.indices != indices || (indices > 0 && part.rows > 0 && part.first != base + rows)) {
        throw InputException.at(
            part.content.name(),
            part.before,
            "its rows start at %s, but the ranks before it end at %s; is it left from another run?"
                .formatted(part.first, base + rows - 1));
      }
      rows += part.rows;
    }
    n = rows;
    // Rank 0 may start at any row, but a file that is named for no rank may be a later one.
    if (missing.isEmpty() ? base != 0 && base != 1 : base != (int) base) {
      throw InputException.at(
          parts.get(0).content.name(),
          parts.get(0).before,
          "its rows start at %s, so the files of earlier ranks are missing".formatted(base));
    }
  }

  static Optional<StoredArray> open(Content content, List<String> head) {
    Matcher name = RANKED.matcher(content.name());
    boolean counted = name.matches() && isCounted(name);
    boolean ranked = counted || (name.matches() && name.group(2).length() == 5);
    Optional<Part> own = part(content, head, ranked, counted);
    if (own.isEmpty() || !ranked) {
      return own.map(part -> new Hypre(List.of(part), "").array());
    }
    List<Part> parts = new ArrayList<>();
    while (true) {
      Path file = fileOfRank(name, parts.size());
      if (file.toString().equals(content.name())) {
        parts.add(own.get());
      } else if (Files.exists(file) || parts.size() < Integer.parseInt(name.group(2))) {
        Content other = Content.of(file, bytes -> {});
        parts.add(
            part(other, other.head(), true, counted)
                .orElseThrow(() -> InputException.at(file, 1, "expected hypre's range of rows")));
      } else {
        return Optional.of(new Hypre(parts, String.valueOf(file.getFileName())).array());
      }
    }
  }

  /** hypre_ParVectorPrint does not pad the rank, and writes the sizes to a file of their own. */
  private static boolean isCounted(Matcher name) {
    return Stream.of("INFO", "INFO.0").anyMatch(info -> new File(name.group(1) + info).isFile());
  }

  private static Path fileOfRank(Matcher name, int rank) {
    String number = String.format(Locale.ROOT, isCounted(name) ? "%d" : "%05d", rank);
    return Path.of(name.group(1) + number + Objects.toString(name.group(3), ""));
  }

  /** The files that would be read with this one, to judge by their names. */
  static List<Path> filesOfAllRanks(Path one) {
    Matcher name = RANKED.matcher(one.toString());
    return name.matches()
        ? Stream.iterate(0, rank -> rank + 1)
            .map(rank -> fileOfRank(name, rank))
            .takeWhile(Files::exists)
            .toList()
        : List.of();
  }

  /** A file that is not named for its rank must show more than its first line to count as one. */
  private static Optional<Part> part(
      Content content, List<String> head, boolean ranked, boolean counted) {
    List<List<String>> top = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (int k = 0; k < head.size() && top.size() < 3; k++) {
      if (head.get(k).length() > LONGEST_LINE) {
        return Optional.empty();
      }
      List<String> fields = Fields.split(head.get(k), Fields.ANY);
      if (!fields.isEmpty()) {
        top.add(fields);
        numbers.add(k + 1);
      }
    }
    if (top.isEmpty() || !isWhole(top.get(0))) {
      return Optional.empty();
    }
    long[] range = top.get(0).stream().mapToLong(Long::parseLong).toArray();
    List<String> second = top.size() > 1 ? top.get(1) : List.of();
    if (range.length == 1 && counted && range[0] >= 0) {
      return Optional.of(new Part(content, 0, 0, range[0], numbers.get(0)));
    }
    if (range.length == 1 && ranked && second.size() == 2 && isWhole(second)) {
      // hypre_ParVectorPrintIJ: the whole length, and then a range that leaves out its end.
      long first = Long.parseLong(second.get(0));
      long rows = Math.max(0, Long.parseLong(second.get(1)) - first);
      return Optional.of(new Part(content, 1, first, rows, numbers.get(1)));
    }
    boolean matrix = range.length == 4 && (second.isEmpty() ? ranked : second.size() == 3);
    boolean vector =
        range.length == 2
            && (second.isEmpty()
                ? ranked
                : second.size() == 2
                    && second.get(0).equals(top.get(0).get(0))
                    && (ranked || (second.get(1).contains("e") && range[0] <= 1)));
    return (matrix || vector) && range[1] >= range[0] - 1
        ? Optional.of(
            new Part(content, matrix ? 2 : 1, range[0], range[1] - range[0] + 1, numbers.get(0)))
        : Optional.empty();
  }

  private static boolean isWhole(List<String> fields) {
    return fields.size() <= 4 && fields.stream().allMatch(WHOLE.asMatchPredicate());
  }

  /**
   * With several files, messages give an entry's position, since a line number would be ambiguous.
   */
  private StoredArray array() {
    Part first = parts.get(0);
    boolean one = parts.size() == 1;
    Origin origin = new Origin(first.content.name(), one, one ? first.before : -1, (int) base);
    return new StoredArray("", n, indices == 2 ? n : 1, Storage.GENERAL, origin, 0, this::entries);
  }

  private void entries(Sink sink, Notices notices) {
    long position = 0;
    long firstRow = 0;
    List<Part> filled = parts.stream().filter(part -> part.rows > 0).toList();
    HypreLastRows lastRows =
        new HypreLastRows(
            filled.stream().mapToLong(part -> part.first + part.rows - 1 - base).toArray());
    for (Part part : parts) {
      try (Lines lines = part.content.open()) {
        lines.skipTo(part.before);
        Records records = new Records(lines, indices, true);
        long count = 0;
        for (; records.next(); count++) {
          long row = indices == 0 ? firstRow + count : records.index(0) - base;
          long column = indices == 2 ? records.index(1) - base : 0;
          if (row < firstRow || row >= firstRow + part.rows || column < 0) {
            throw lines.error(
                "index out of range: the entry is not in the rows of line " + part.before);
          }
          if (indices == 1 && row != firstRow + count) {
            throw lines.error("expected the value of row " + (base + firstRow + count));
          }
          if (column >= n) {
            throw lines.error(
                "column %s lies past the last row, %s, so the file of another rank is missing%s"
                    .formatted(
                        column + base, base + n - 1, missing.isEmpty() ? "" : ": " + missing));
          }
          long place = parts.size() == 1 ? lines.number() : position++;
          if (indices == 2) {
            lastRows.entry(row, column, records.value(), lines.number());
          }
          sink.entry((int) row, (int) column, records.value(), place);
        }
        if (indices < 2 && count < part.rows) {
          throw MatrixFile.tooFew(lines, count, part.rows, "entries", part.before);
        }
        records.finish(notices);
      }
      firstRow += part.rows;
    }
    for (int k = 0; indices == 2 && k < filled.size(); k++) {
      lastRows.check(k, filled.get(k).content.name(), base, notices);
    }
  }
}
