package sstep.io;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.io.Listing.Layout;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;

/** What PETSc's ASCII viewers write: the {@code ascii_matlab} script, and the default view. */
final class PetscText {
  private static final Pattern OBJECT =
      Pattern.compile("\\s*+(%?)\\s*+(Mat|Vec)(?:rix|tor)? Object:.*");
  private static final Pattern SIZE = Pattern.compile("% Size = (\\d{1,10}) (\\d{1,10})");
  private static final Pattern ROOM = Pattern.compile("zzz = zeros\\((\\d{1,18}),([34])\\);");
  private static final Pattern OPENING = Pattern.compile("(\\S.*) = \\[");
  private static final Pattern CONVERSION = Pattern.compile("(\\S.*) = spconvert\\(zzz\\);");
  private static final Pattern REMARK = Pattern.compile("(type:|Process \\[).*");
  private static final String BETTER = "binary:FILE or :FILE.m:ascii_matlab";

  private final Content content;
  private final Lines lines;
  private final Candidates objects;

  private PetscText(Content content, Lines lines) {
    this.content = content;
    this.lines = lines;
    objects = new Candidates(content);
  }

  static Optional<Candidates> open(Content content, List<String> head) {
    for (String line : head.subList(0, Math.min(head.size(), 64))) {
      Matcher object = OBJECT.matcher(line);
      boolean view = object.matches() && object.group(1).isEmpty();
      if (object.matches() || line.startsWith("zzz = ") || line.startsWith("row 0: (")) {
        try (Lines lines = content.open()) {
          PetscText file = new PetscText(content, lines);
          if (line.startsWith("row")) {
            throw sixDigits(content, head.indexOf(line) + 1);
          }
          return Optional.of(view ? file.views() : file.script());
        }
      }
    }
    return Optional.empty();
  }

  private static InputException sixDigits(Content content, long line) {
    return InputException.at(
        content.name(),
        line,
        "this is PETSc's default ASCII view, which keeps only six digits; write the matrix with"
            + " -mat_view or -ksp_view_mat "
            + BETTER);
  }

  /**
   * Assignments of the form {@code name = [ ... ];}, where a sparse matrix is first {@code zzz}.
   */
  private Candidates script() {
    long[] size = {0, 0};
    long sizeLine = 0;
    long triplets = -1;
    boolean complex = false;
    StoredArray unnamed = null;
    while (lines.next()) {
      String text = lines.text().strip();
      Matcher shape = SIZE.matcher(text);
      Matcher room = ROOM.matcher(text);
      Matcher conversion = CONVERSION.matcher(text);
      Matcher opening = OPENING.matcher(text);
      if (shape.matches()) {
        size = new long[] {Long.parseLong(shape.group(1)), Long.parseLong(shape.group(2))};
      } else if (room.matches()) {
        sizeLine = lines.number();
        triplets = Long.parseLong(room.group(1));
        complex = room.group(2).equals("4");
      } else if (text.equals("zzz = [") && triplets >= 0) {
        long before = lines.number();
        skipValues();
        unnamed =
            new Listing(content, Layout.TRIPLETS, size[0], size[1], triplets, sizeLine)
                .array("zzz", before, lines.number() - 1);
      } else if (conversion.matches() && unnamed != null) {
        objects.add(
            (complex ? unnamed.refused(MatrixFile.COMPLEX) : unnamed).named(conversion.group(1)));
        unnamed = null;
      } else if (opening.matches()) {
        objects.add(dense(opening.group(1)));
      }
    }
    if (unnamed != null) {
      throw lines.error("the file is cut short: it ends before the call of spconvert");
    }
    return objects;
  }

  private StoredArray dense(String name) {
    long before = lines.number();
    long[] shape = skipValues();
    return new Listing(content, Layout.BY_ROWS, shape[0], shape[1], shape[0] * shape[1], before)
        .array(name, before, lines.number() - 1);
  }

  /** Moves to the closing bracket, and gives the number of lines and the fields of the first. */
  private long[] skipValues() {
    long[] shape = {0, 0};
    while (lines.next()) {
      if (lines.firstCharacter() == ']') {
        return shape;
      }
      if (lines.firstCharacter() > '%' && shape[0]++ == 0) {
        shape[1] = Fields.split(lines.text(), Fields.ANY).size();
      }
    }
    throw lines.error("the file is cut short: it ends before the closing '];'");
  }

  /** Objects under a title each. Only a matrix of a dense type keeps all its digits there. */
  private Candidates views() {
    Map<String, Integer> counts = new HashMap<>();
    boolean more = lines.next();
    while (more) {
      Matcher title = OBJECT.matcher(lines.text());
      if (!title.matches()) {
        more = lines.next();
        continue;
      }
      long before = lines.number();
      long rows = 0;
      int width = 0;
      boolean sparse = false;
      while ((more = lines.next()) && !OBJECT.matcher(lines.text()).matches()) {
        sparse |= lines.firstCharacter() == 'r';
        List<String> fields = fields(lines.text());
        width = rows == 0 ? fields.size() : width;
        rows += fields.isEmpty() ? 0 : 1;
      }
      String kind = title.group(2).toLowerCase(Locale.ROOT);
      String name = kind + counts.merge(kind, 1, Integer::sum);
      StoredArray view = view(name, before, rows, sparse ? rows : width, sparse);
      objects.add(
          kind.equals("mat")
              ? view
              : view.noting(
                  "%s:%s: PETSc's default ASCII view keeps only six digits; for all, use -vec_view %s"
                      .formatted(content.name(), before, BETTER)));
    }
    return objects;
  }

  private StoredArray view(String name, long before, long rows, long columns, boolean sparse) {
    Content file = content;
    BiConsumer<Sink, Notices> entries =
        (sink, notices) -> {
          if (sparse) {
            throw sixDigits(file, before);
          }
          try (Lines text = file.open()) {
            text.skipTo(before);
            PrintedDigits digits = new PrintedDigits();
            Records records =
                new Records(text, 0, true).splitBy(at -> fields(at.text())).sampledBy(digits);
            for (int row = 0; row < rows && records.nextRow(Fields.ANY); row++) {
              if (records.width() != columns) {
                throw text.error(
                    "expected %s number(s), but found %s".formatted(columns, records.width()));
              }
              for (int column = 0; column < columns; column++) {
                sink.entry(row, column, records.cell(column), text.number());
              }
            }
            records.finish(notices);
            if (name.startsWith("mat") && digits.atMostUsual()) {
              notices.notice(
                  "%s:%s: this ASCII view of PETSc's keeps only six digits; for all, use -mat_view %s"
                      .formatted(file.name(), before, BETTER));
            }
          }
        };
    Origin origin = new Origin(content.name(), true, before, 0);
    return new StoredArray(name, rows, columns, Storage.GENERAL, origin, 0, entries);
  }

  /** The format {@code ascii_index} puts the row and a colon before each value. */
  private static List<String> fields(String line) {
    return REMARK.matcher(line.strip()).matches()
        ? List.of()
        : Fields.split(line.substring(line.indexOf(':') + 1), Fields.ANY);
  }
}
