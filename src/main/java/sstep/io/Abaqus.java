package sstep.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * What Abaqus's {@code *MATRIX OUTPUT} writes in its default format: lines of {@code node, dof,
 * node, dof, value}, and loads under {@code *CLOAD}. The pairs of node and degree of freedom that
 * occur in the matrix are its rows, in ascending order, so internal nodes, which are negative, come
 * first.
 */
final class Abaqus {
  private static final Pattern LOAD_FILE = Pattern.compile("(.*)LOAD(\\d*+\\.mtx[^/\\\\]*+)");
  private static final Pattern LOADS = Pattern.compile("(?i)\\s*+\\*CLOAD\\b.*");
  static final String ELEMENTS =
      "Abaqus's element matrices; write the assembled one with *MATRIX GENERATE, without ELEMENT BY"
          + " ELEMENT, and *MATRIX OUTPUT";
  private static final int FIELDS = 5;
  private static final int MOST_DOFS = 999;

  private final Content content;
  private final long before;

  /** The pairs, sorted once the survey is over. */
  private long[] labels = new long[1 << 8];

  private int n;
  private long count;

  private Abaqus(Content content, long before) {
    this.content = content;
    this.before = before;
    forEach(
        (lines, records) -> {
          add(label(lines, records, 0));
          add(label(lines, records, 2));
          count++;
        },
        Notices.IGNORED);
    compact();
  }

  /** Whether a line of a table could be one of this format. */
  static boolean isEntry(double[] row) {
    return row.length == FIELDS && isLabel(row[0], row[1]) && isLabel(row[2], row[3]);
  }

  /** Whether a line is an element's number and then an entry, by node and dof or by row. */
  static boolean isElementEntry(double[] row) {
    return (row.length == FIELDS + 1 || row.length == 4)
        && Arrays.stream(row, 0, row.length - 1).allMatch(x -> x == (int) x && x != 0);
  }

  private static boolean isLabel(double node, double dof) {
    return node == (int) node && node != 0 && dof == (int) dof && dof >= 1 && dof <= MOST_DOFS;
  }

  static StoredArray matrix(Content content, long before) {
    Abaqus file = new Abaqus(content, before);
    Origin origin = new Origin(content.name(), true, before + 1);
    return new StoredArray("", file.n, file.n, Storage.UNSTATED, origin, file.count, file::entries)
        .noting(
            ("%s: read as Abaqus's 'node, dof, node, dof, value'; the %s rows are in ascending order"
                    + " of node, then dof")
                .formatted(content.name(), file.n));
  }

  /** The other things that Abaqus writes to a file named .mtx. */
  static void refuseOthers(Content content, List<String> head) {
    for (int k = 0; k < head.size() && !head.get(k).matches("\\s*+[-\\d].*"); k++) {
      if (LOADS.matcher(head.get(k)).matches()) {
        throw InputException.at(content.name(), k + 1, "these are Abaqus's loads, not a matrix");
      }
      if (head.get(k).matches("(?i)\\s*+\\*USER ELEMENT.*")) {
        throw InputException.at(content.name(), k + 1, "these are " + ELEMENTS);
      }
    }
  }

  private void entries(Sink sink, Notices notices) {
    forEach(
        (lines, records) ->
            sink.entry(
                row(lines, records, 0), row(lines, records, 2), records.cell(4), lines.number()),
        notices);
  }

  private void forEach(BiConsumer<Lines, Records> action, Notices notices) {
    try (Lines lines = content.open()) {
      lines.skipTo(before);
      Records records = new Records(lines, 0, true);
      while (records.nextRow(FIELDS)) {
        if (records.width() != FIELDS) {
          throw lines.error(
              "expected 'node, dof, node, dof, value', but found " + records.width() + " field(s)");
        }
        action.accept(lines, records);
      }
      records.finish(notices);
    }
  }

  private static long label(Lines lines, Records records, int field) {
    if (!isLabel(records.cell(field), records.cell(field + 1))) {
      throw lines.error(
          "expected a node and a degree of freedom in " + Names.quote(lines.text().strip()));
    }
    return (long) records.cell(field) << 32 | (long) records.cell(field + 1);
  }

  private int row(Lines lines, Records records, int field) {
    int row = Arrays.binarySearch(labels, 0, n, label(lines, records, field));
    if (row < 0) {
      throw lines.error("this node and degree of freedom are not in " + content.name());
    }
    return row;
  }

  private void add(long label) {
    if (n == labels.length) {
      compact();
      if (n > labels.length / 2) {
        Memory.require(3.0 * Long.BYTES * labels.length, "reading " + content.name());
        labels = Arrays.copyOf(labels, 2 * labels.length);
      }
    }
    labels[n++] = label;
  }

  private void compact() {
    Arrays.sort(labels, 0, n);
    int kept = 0;
    for (int k = 0; k < n; k++) {
      if (kept == 0 || labels[k] != labels[kept - 1]) {
        labels[kept++] = labels[k];
      }
    }
    n = kept;
  }

  /** Each {@code *CLOAD} of a file, as {@code load1} and so on. It leaves out its zeros. */
  static Optional<Candidates> loads(Content content, int n) {
    if (content.head().stream().limit(Headings.MOST).noneMatch(LOADS.asMatchPredicate())) {
      return Optional.empty();
    }
    Candidates loads = new Candidates(content);
    try (Lines lines = content.open()) {
      for (int count = 0; lines.next(); ) {
        if (lines.firstCharacter() == '*' && LOADS.matcher(lines.text()).matches()) {
          long before = lines.number();
          StoredArray load =
              new StoredArray(
                  "load" + ++count,
                  n,
                  1,
                  Storage.GENERAL,
                  new Origin(content.name(), true, before),
                  1,
                  (sink, notices) -> load(content, before, n, sink, notices));
          boolean imaginary = lines.text().toUpperCase(Locale.ROOT).contains("IMAG");
          loads.add(imaginary ? load.refused("the loads are complex") : load);
        }
      }
    }
    return Optional.of(loads);
  }

  /** Lines of {@code row value} from {@code FORMAT=COORDINATE}, or of {@code node, dof, value}. */
  private static void load(Content content, long before, int n, Sink sink, Notices notices) {
    try (Lines lines = content.open()) {
      lines.skipTo(before);
      boolean[] over = {false};
      Records records =
          new Records(lines, 0, true)
              .splitBy(
                  at -> {
                    String line = at.text();
                    over[0] |= line.matches("\\s*+\\*[^*].*");
                    return over[0] || line.strip().startsWith("**")
                        ? List.of()
                        : Fields.split(line, 2);
                  });
      Abaqus matrix = null;
      while (records.nextRow(Fields.ANY)) {
        double row = records.cell(0);
        if (records.width() == 3) {
          matrix = matrix == null ? stiffness(lines, n, notices) : matrix;
          sink.entry(matrix.row(lines, records, 0), 0, records.cell(2), lines.number());
        } else if (records.width() == 2 && row == (int) row && row >= 1 && row <= n) {
          sink.entry((int) row - 1, 0, records.cell(1), lines.number());
        } else {
          throw lines.error(
              "expected 'node, dof, value', or a row from 1 to " + n + " and a value");
        }
      }
      records.finish(notices);
    }
  }

  /** Where the stiffness lies, if this file is named as Abaqus names its loads. */
  static Optional<Path> stiffnessOf(Path loads) {
    Matcher name = LOAD_FILE.matcher(loads.toString());
    return name.matches()
        ? Optional.of(Path.of(name.group(1) + "STIF" + name.group(2)))
        : Optional.empty();
  }

  /** Loads do not show the unloaded nodes, so their rows come from the same step's stiffness. */
  private static Abaqus stiffness(Lines loads, int n, Notices notices) {
    Path file = stiffnessOf(Path.of(loads.name())).orElse(Path.of(""));
    if (!Files.isRegularFile(file)) {
      throw loads.error(
          "loads by node need the matrix's nodes: keep Abaqus's names, as in job_LOAD1.mtx beside"
              + " job_STIF1.mtx, or write both with FORMAT=COORDINATE");
    }
    Abaqus matrix = new Abaqus(Content.of(file, bytes -> {}), 0);
    if (matrix.n != n) {
      throw loads.error("%s has %s rows, but the matrix has %s".formatted(file, matrix.n, n));
    }
    notices.notice(loads.name() + ": the nodes are numbered as in " + file);
    return matrix;
  }
}
