package sstep.experiment.overview;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Method;
import sstep.experiment.store.Manifest;
import sstep.experiment.store.ResultFolder;
import sstep.report.Table;
import sstep.report.html.Chapter;
import sstep.report.html.Chapter.Grid;
import sstep.report.html.Chapter.Judgement;
import sstep.report.html.Chapter.Tag;
import sstep.report.html.WebPage;
import sstep.support.AtomicFiles;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Json;

/**
 * The report on a folder of experiments, once it is written.
 *
 * @param problems what could not be read or drawn; the page says so too, and has all the rest
 */
public record Overview(Path page, List<String> problems) {
  private static final List<String> CONSTANTS =
      List.of("n", "nnz", "lambda_min", "lambda_max", "estimated");

  /**
   * Writes {@code index.html} for the result folders in a folder, or for that folder itself.
   *
   * @param edited whether tables may lack their ends
   */
  public static Overview write(Path folder, boolean edited) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder + " is not a folder; give one that holds results, such as results");
    }
    List<Path> paths = ResultFolder.isOne(folder) ? List.of(folder) : ResultFolder.inside(folder);
    if (paths.isEmpty()) {
      throw new InputException(
          folder + " holds no results; 'sstep run paper --out " + folder + "' writes some");
    }
    Path page = folder.resolve("index.html");
    requireFree(page);
    List<Chapter> sections = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Path path : paths) {
      try {
        ResultFolder results = ResultFolder.open(path);
        if (!edited) {
          results.requireWhole();
        }
        sections.add(section(results, problems));
      } catch (InputException e) {
        problems.add(String.valueOf(e.getMessage()));
        String name = String.valueOf(path.getFileName());
        Judgement verdict =
            new Judgement(Tag.FAILS, "These results cannot be read: " + e.getMessage());
        sections.add(new Chapter(name, name, List.of(), List.of(verdict), List.of(), ""));
      }
    }
    AtomicFiles.write(page, out -> WebPage.write("s-step Krylov experiments", sections, out));
    return new Overview(page, problems.stream().distinct().toList());
  }

  private static void requireFree(Path page) {
    try {
      if (Files.exists(page, NOFOLLOW_LINKS)
          && !(Files.isRegularFile(page, NOFOLLOW_LINKS) && WebPage.isOne(page))) {
        throw new InputException(page + " was not written by sstep, and is not replaced; move it");
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", page, e);
    }
  }

  private static Chapter section(ResultFolder folder, List<String> problems) {
    Manifest manifest = folder.manifest();
    Table summary = table(folder, "summary");
    Verdicts verdicts = new Verdicts(summary);
    List<Grid> grids = new ArrayList<>();
    List<Chapter.Image> images = List.of();
    manifest.errors().forEach(error -> verdicts.judge(false, "Not run: " + error));
    if (summary.size() > 0) {
      if (!summary.has("variant") || !summary.has("outcome")) {
        throw new InputException(
            folder.path().resolve("summary.csv")
                + " lacks columns that sstep wrote; run the experiment again");
      } else if (folder.descriptor().method() == Method.LANCZOS) {
        LanczosVerdicts.add(verdicts, table(folder, "fits").rows());
      } else if (folder.descriptor().method() == Method.EIGS) {
        EigsVerdicts.add(verdicts);
      } else {
        CgVerdicts.add(verdicts);
      }
      SpectrumVerdicts.add(verdicts, table(folder, "fits").rows());
      verdicts.outcomes();
      grids.add(SummaryGrid.of(summary));
      try {
        images = Images.of(folder);
      } catch (InputException e) {
        problems.add(String.valueOf(e.getMessage()));
        verdicts.note("The figure is missing: " + e.getMessage());
      }
    }
    manifest.notices().forEach(notice -> verdicts.note("Notice: " + notice));
    grids.add(settings(manifest));
    return new Chapter(
        String.valueOf(folder.path().toAbsolutePath().normalize().getFileName()),
        folder.descriptor().title(),
        images,
        verdicts.all(),
        grids,
        ShellCommand.run(Descriptors.arguments(folder.descriptor())));
  }

  private static Table table(ResultFolder folder, String stem) {
    return folder.manifest().tables().contains(stem) ? folder.table(stem) : Table.concat(List.of());
  }

  private static Grid settings(Manifest manifest) {
    List<List<String>> rows = new ArrayList<>();
    manifest.descriptor().forEach((key, value) -> rows.add(List.of(key, plain(value))));
    rows.removeIf(row -> row.get(0).equals("title") || row.get(1).isEmpty());
    for (Manifest.Matrix matrix : manifest.matrices()) {
      String constants =
          CONSTANTS.stream()
              .filter(matrix.constants()::containsKey)
              .map(key -> key + " " + constant(matrix.constants().get(key)))
              .collect(Collectors.joining(", "));
      rows.add(List.of("matrix " + matrix.label(), constants));
    }
    String remark =
        "Computed by sstep %s on %s, %s."
            .formatted(manifest.program(), manifest.jvm(), manifest.platform());
    return new Grid("Settings", List.of(), rows, remark);
  }

  private static String constant(@Nullable Object value) {
    return value instanceof Double x ? Words.number(x) : plain(value);
  }

  private static String plain(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Overview::plain).collect(Collectors.joining(", "));
    }
    return value == null ? "" : value instanceof String text ? text : Json.compact(value);
  }
}
