package sstep.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sstep.script.BundledMethods;
import sstep.support.AtomicFiles;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedPaths;

@Command(
    name = "copy",
    description = "Copy a bundled method file, or the functions that run one in MATLAB or Octave.",
    footer = {
      "",
      "Examples:",
      "  sstep method copy sstep-cg mine.m",
      "  sstep method copy sstep-cg            print it",
      "  sstep method copy matlab FOLDER       sstep_run.m and the functions that it needs"
    })
final class MethodCopyCommand implements Runnable {
  private static final String MATLAB = "matlab";

  @Spec CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "NAME",
      description = "One that 'sstep list' shows, or matlab.")
  String typed = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TARGET",
      description = "A new file, or a folder. Default: standard output.")
  @Nullable String target;

  @Override
  public void run() {
    List<String> names = Stream.concat(BundledMethods.NAMES.stream(), Stream.of(MATLAB)).toList();
    String name =
        Names.choose("bundled method", typed.replaceFirst("\\.m$", ""), names, each -> each);
    if (target == null) {
      if (name.equals(MATLAB)) {
        throw new InputException(
            "these are several files; name a folder, as in 'sstep method copy matlab .'");
      }
      command.commandLine().getOut().print(BundledMethods.get(name).text());
      return;
    }
    Path path = TypedPaths.resolve(target, Path.of(""));
    Map<Path, String> texts = new LinkedHashMap<>();
    if (name.equals(MATLAB)) {
      BundledMethods.MATLAB.forEach(
          each -> texts.put(path.resolve(each + ".m"), BundledMethods.matlabText(each)));
    } else {
      boolean folder = Files.isDirectory(path) || target.endsWith("/");
      texts.put(folder ? path.resolve(name + ".m") : path, BundledMethods.get(name).text());
    }
    for (Path file : texts.keySet()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            file + " exists, and may hold your changes; remove it, or give another name");
      }
    }
    try (AtomicFiles files = AtomicFiles.batch()) {
      texts.forEach(
          (file, text) -> files.add(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8))));
      files.commit();
    }
    texts.keySet().forEach(file -> command.commandLine().getOut().println(file.normalize()));
  }
}
