package sstep.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.figure.Figures;
import sstep.report.render.Output;

/** The options of a command that draws figures. */
class FigureOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT,...",
      description = "The figures' formats: png (the default), svg, pdf, tex (pgfplots).")
  @Nullable List<String> formats;

  @Option(
      names = "--width",
      paramLabel = "LENGTH",
      description = "The figures' printed width, such as 12cm or 3.5in. Lettering stays readable.")
  @Nullable String width;

  @Option(
      names = "--font",
      paramLabel = "FONT",
      description = "The lettering: sans (the default) or serif.")
  @Nullable String font;

  /** Call this before the work, so that a slip in an option costs no time. */
  FigureSpec spec() {
    Map<String, List<String>> given = new HashMap<>();
    options()
        .forEach(
            (name, value) -> {
              if (value != null) {
                List<?> items = value instanceof List<?> list ? list : List.of(value);
                given.put(name, items.stream().map(String::valueOf).toList());
              }
            });
    return FigureSpec.ofOptions(given);
  }

  Output output() {
    return Figures.output(spec());
  }

  /** By name; null for one that was not given. */
  Map<String, @Nullable Object> options() {
    Map<String, @Nullable Object> options = new HashMap<>();
    options.put("format", formats);
    options.put("width", width);
    options.put("font", font);
    return options;
  }
}
