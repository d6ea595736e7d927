package sstep.experiment.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sstep.experiment.run.FinishedRun;
import sstep.experiment.run.RunStore;
import sstep.report.Csv;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.support.AtomicFiles;
import sstep.support.Digest;
import sstep.support.InputException;
import sstep.support.Json;
import sstep.support.Notices;

/**
 * Writes each run into {@code .unfinished/} in the result folder as it ends, and finds runs again,
 * there or in the folder's tables.
 *
 * <p>Nothing here needs a lock or an atomic write. A run is taken only if its cells have the digest
 * that was saved with them, so one that was cut short or edited is just computed again.
 */
public final class KeptRuns implements RunStore {
  static final String FOLDER = ".unfinished";
  private static final Pattern OWN_FILE =
      Pattern.compile("[0-9a-f]{32}\\.(json|mat|[\\w-]+\\.csv)");

  private final Path folder;
  private final Path unfinished;
  private final boolean resume;
  private final Notices notices;
  private final RunIndex earlier;

  /** The folder's tables by their stems, and in each the rows by their runs' numbers. */
  private final Map<String, Map<Double, int[]>> rowsOfRuns = new HashMap<>();

  private final Map<String, Table> tables = new HashMap<>();

  private final Map<String, RunIndex.Entry> entries = new ConcurrentHashMap<>();
  private int reused;

  /** Without {@code resume} it finds nothing. */
  KeptRuns(Path folder, Optional<Manifest> found, boolean resume, Notices notices) {
    this.folder = folder;
    this.resume = resume;
    this.notices = notices;
    unfinished = folder.resolve(FOLDER);
    earlier =
        found
            .filter(manifest -> resume)
            .map(manifest -> RunIndex.of(manifest.runs()))
            .orElse(RunIndex.EMPTY);
    if (!resume && !ownFiles().isEmpty()) {
      notices.notice(
          folder
              + " holds the finished runs of a sweep that was stopped; --resume would reuse them");
    } else if (resume && found.isPresent() && !earlier.build().equals(Build.NAME)) {
      notices.notice(
          folder
              + " was saved by another version of sstep, or without all its tables, so its runs are computed again");
    }
  }

  @Override
  public Optional<FinishedRun> find(String identity, int number) {
    if (!resume) {
      return Optional.empty();
    }
    Optional<FinishedRun> found =
        inUnfinished(identity, number).or(() -> inTables(identity, number));
    reused += found.isPresent() ? 1 : 0;
    return found;
  }

  private Optional<FinishedRun> inUnfinished(String identity, int number) {
    Path file = unfinished.resolve(identity + ".json");
    try {
      return restored(
          RunIndex.of(Json.parse(Manifest.bytes(file), file)),
          identity,
          number,
          (stem, entry) -> Csv.read(unfinished.resolve(identity + "." + stem + ".csv")).rows(),
          entry -> unfinished.resolve(identity + ".mat"));
    } catch (InputException | IOException missingOrCutShort) {
      return Optional.empty();
    }
  }

  private Optional<FinishedRun> inTables(String identity, int number) {
    try {
      return restored(
          earlier,
          identity,
          number,
          this::rowsInTable,
          entry -> folder.resolve("run-" + entry.number() + ".mat"));
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  private List<Row> rowsInTable(String stem, RunIndex.Entry entry) {
    Table table = tables.computeIfAbsent(stem, this::tableOrEmpty);
    int[] range =
        rowsOfRuns
            .computeIfAbsent(stem, unused -> ranges(table))
            .getOrDefault((double) entry.number(), new int[2]);
    return table.rows().subList(range[0], range[1]);
  }

  private Table tableOrEmpty(String stem) {
    try {
      return Csv.read(folder.resolve(stem + ".csv"));
    } catch (InputException missingOrDamaged) {
      return Table.concat(List.of());
    }
  }

  /** For each run, its first row and the one after its last. */
  private static Map<Double, int[]> ranges(Table table) {
    Map<Double, int[]> ranges = new HashMap<>();
    for (int i = 0; i < table.size(); i++) {
      ranges.merge(
          table.row(i).number("run"),
          new int[] {i, i + 1},
          (first, next) -> new int[] {first[0], next[1]});
    }
    return ranges;
  }

  private Optional<FinishedRun> restored(
      RunIndex index,
      String identity,
      int number,
      BiFunction<String, RunIndex.Entry, List<Row>> rows,
      Function<RunIndex.Entry, Path> exportFile)
      throws IOException {
    RunIndex.Entry entry = index.entries().get(identity);
    if (entry == null
        || !index.build().equals(Build.NAME)
        || !entry.layout().columns().keySet().stream().allMatch(stem -> stem.matches("[\\w-]+"))) {
      return Optional.empty();
    }
    Map<String, Table> own = new LinkedHashMap<>();
    entry
        .layout()
        .columns()
        .forEach(
            (stem, columns) ->
                own.put(
                    stem, Table.of(columns.stream().distinct().toList(), rows.apply(stem, entry))));
    Path mat = exportFile.apply(entry);
    boolean exported = !entry.export().isEmpty();
    if (!RunIndex.digest(own).equals(entry.digest())
        || (exported && !new Digest().add(mat).text().equals(entry.export()))) {
      return Optional.empty();
    }
    entries.put(identity, entry.numbered(number));
    Optional<AtomicFiles.Body> export =
        exported ? Optional.of(out -> Files.copy(mat, out)) : Optional.empty();
    return Optional.of(
        new FinishedRun(
            identity,
            number,
            own,
            entry.layout().groups(),
            entry.sigma(),
            entry.layout().notices(),
            export));
  }

  @Override
  public void keep(FinishedRun run) {
    String identity = run.identity();
    try {
      Files.createDirectories(unfinished);
      for (Map.Entry<String, Table> table : run.tables().entrySet()) {
        write(identity + "." + table.getKey() + ".csv", out -> Csv.write(table.getValue(), out));
      }
      String export =
          run.export().isEmpty()
              ? ""
              : new Digest().add(write(identity + ".mat", run.export().get())).text();
      RunIndex.Entry entry = RunIndex.Entry.of(run, export);
      entries.put(identity, entry);
      String json = Json.compact(new RunIndex(Build.NAME, Map.of(identity, entry)).json());
      write(identity + ".json", out -> out.write(json.getBytes(UTF_8)));
    } catch (IOException | UncheckedIOException e) {
      // The sweep goes on, for there may be room again when it ends.
      notices.notice(
          "finished runs cannot be kept in " + unfinished + ", so stopping now would lose them");
    }
  }

  private Path write(String name, AtomicFiles.Body body) throws IOException {
    Path file = unfinished.resolve(name);
    Files.deleteIfExists(file);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      body.writeTo(out);
    }
    return file;
  }

  /** How many runs were found. */
  public int reused() {
    return reused;
  }

  /** The runs of the experiment at hand. */
  RunIndex index() {
    return new RunIndex(Build.NAME, Map.copyOf(entries));
  }

  /** Removes the single runs, once the tables have them. */
  void discard() {
    try {
      for (Path file : ownFiles()) {
        Files.deleteIfExists(file);
      }
      if (Files.isDirectory(unfinished, NOFOLLOW_LINKS)) {
        Files.delete(unfinished);
      }
    } catch (IOException ignored) {
      // Another sweep of this name is at work, or the user has put a file there.
    }
  }

  private List<Path> ownFiles() {
    return Stream.ofNullable(unfinished.toFile().list())
        .flatMap(Stream::of)
        .filter(name -> OWN_FILE.matcher(name).matches())
        .map(unfinished::resolve)
        .toList();
  }
}
