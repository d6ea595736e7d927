package sstep.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import sstep.cli.PythonCall.Work;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.descriptor.Keywords;
import sstep.experiment.figure.Figures;
import sstep.experiment.figure.Sheet;
import sstep.experiment.figure.Source;
import sstep.experiment.run.Results;
import sstep.experiment.run.RunStore;
import sstep.experiment.store.Drawing;
import sstep.experiment.store.ExperimentRequest;
import sstep.experiment.store.Pack;
import sstep.experiment.store.Requests;
import sstep.experiment.store.ResultFolder;
import sstep.experiment.store.ResultWriter;
import sstep.experiment.store.Selection;
import sstep.io.collection.MatrixUnavailableException;
import sstep.report.Csv;
import sstep.report.render.ImageFormat;
import sstep.report.render.Output;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/** Python's {@code run}: an experiment's results in memory, which are drawn and saved on demand. */
public record PythonStudy(
    Descriptor descriptor,
    FigureSpec figure,
    Results results,
    List<String> noticed,
    @Nullable Path folder) {
  /** The options {@code --out}, {@code --only} and {@code --resume}. */
  public record Destination(String out, List<String> only, boolean resume) {
    ResultWriter writer(Descriptor descriptor, String in, Notices notices) {
      Selection selection = only.isEmpty() ? Selection.ALL : new Selection(only);
      return new ResultWriter(descriptor, Path.of(in), selection, resume, notices);
    }
  }

  /** A figure that has yet to be rendered. */
  public record Page(Sheet sheet, Output output) {
    /** Gives the file's bytes. */
    public Work render(String format) {
      return environment -> {
        ImageFormat chosen = Names.choose("format", format, ImageFormat.class);
        Output one = new Output(Set.of(chosen), output.width(), output.font());
        return Objects.requireNonNull(one.render(sheet.figure()).get(chosen));
      };
    }
  }

  /**
   * Gives a study, which is saved if there is a destination. Runs that fail are notices, unless all
   * do.
   */
  public static Work run(@Nullable String experiment, String json, @Nullable Destination to) {
    return environment -> {
      List<String> noticed = new CopyOnWriteArrayList<>();
      Notices notices =
          message -> {
            noticed.add(message);
            environment.notices().notice(message);
          };
      Keywords keywords = Keywords.parse(json);
      ExperimentRequest request = request(experiment, keywords, environment.notices());
      Descriptor descriptor = request.descriptor();
      ResultWriter writer =
          to == null ? null : to.writer(descriptor, to.out, environment.notices());
      Results results =
          request.run(
              environment.locator(),
              notices,
              environment.progress(),
              writer == null ? RunStore.NONE : writer.runs());
      if (writer != null && writer.runs().reused() > 0) {
        environment
            .notices()
            .notice(
                "%s of %s runs were reused".formatted(writer.runs().reused(), descriptor.runs()));
      }
      for (Failure failure : Batch.failures(results)) {
        if (!results.tables().containsKey("summary")) {
          throw switch (failure.exit()) {
            case Exit.BAD_INPUT -> new InputException(failure.message());
            case Exit.UNAVAILABLE -> new MatrixUnavailableException(failure.message());
            default -> new IllegalStateException(failure.message());
          };
        }
        environment.notices().notice("some runs are missing: " + failure.message());
      }
      FigureSpec figure = keywords.figure().over(descriptor.figure());
      PythonStudy study = new PythonStudy(descriptor, figure, results, noticed, null);
      return writer == null
          ? study
          : new PythonStudy(
              descriptor, figure, results, noticed, study.write(writer, environment.notices()));
    };
  }

  private static ExperimentRequest request(
      @Nullable String experiment, Keywords keywords, Notices notices) {
    if (experiment == null) {
      return new ExperimentRequest(
          Descriptors.fromOptions(keywords.keys()), "run", Optional.empty());
    }
    List<ExperimentRequest> found =
        new Requests(keywords.keys(), notices).find(List.of(experiment));
    if (found.size() != 1) {
      throw new InputException(
          "%s names %s experiments; run one at a time, such as %s"
              .formatted(Names.quote(experiment), found.size(), found.get(0).source()));
    }
    return found.get(0);
  }

  /** A table as its file would have it. */
  public byte[] csv(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Csv.write(Objects.requireNonNull(results.tables().get(name)), bytes);
    return bytes.toByteArray();
  }

  /** What the command prints. */
  public String text() {
    return descriptor.title()
        + "\n"
        + new RunTable(Objects.requireNonNull(results.tables().get("summary"))).text();
  }

  /** Gives the pages that {@code sstep plot} would draw with these options. */
  public Work pages(String json) {
    return environment -> {
      Keywords options = Keywords.parse(json);
      if (!options.keys().isEmpty()) {
        throw new InputException("a figure takes figure options only; give other keys to run");
      }
      FigureSpec spec = options.figure().over(figure);
      Source source = Source.of(descriptor, results.tables());
      List<Sheet> sheets =
          options.figure().choosesAxes()
              ? Figures.custom(source, spec, environment.notices())
              : Figures.sheets(source, spec, environment.notices());
      return sheets.stream().map(sheet -> new Page(sheet, Figures.output(spec))).toList();
    };
  }

  /**
   * Gives the path of the result folder.
   *
   * @param scratch given if some inputs are temporary files, which must then go into the folder
   */
  public Work save(Destination to, @Nullable String scratch) {
    return environment -> {
      Notices notices = environment.notices();
      if (scratch == null) {
        return write(to.writer(descriptor, to.out, notices), notices).toString();
      }
      ResultFolder written =
          ResultFolder.open(write(to.writer(descriptor, scratch, notices), notices));
      Path packed = Path.of(to.out).resolve(descriptor.name());
      Pack.replace(written, packed, environment.locator(), notices);
      return packed.toString();
    };
  }

  private Path write(ResultWriter writer, Notices notices) {
    Source source = Source.of(descriptor, results.tables());
    Drawing drawing =
        sink -> Figures.draw(Figures.sheets(source, figure, notices), Figures.output(figure), sink);
    ResultWriter.Saved saved = writer.save(results, drawing, noticed, notices);
    saved.failures().forEach(thrown -> notices.notice(Failure.of(thrown).message()));
    return saved.folder();
  }
}
