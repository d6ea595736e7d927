package sstep.experiment.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Bundled;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Overrides;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/** Finds the experiments that arguments name: bundled ids, files, folders and result folders. */
public final class Requests {
  private static final Pattern DESCRIPTOR =
      Pattern.compile("(?i)(?!\\.|.*\\.schema\\.json$).*\\.(ya?ml|json)");

  private final Overrides overrides;
  private final Notices notices;

  public Requests(Overrides overrides, Notices notices) {
    this.overrides = overrides;
    this.notices = notices;
  }

  /** Reads them all before any is run. An experiment that is named twice counts once. */
  public List<ExperimentRequest> find(List<String> arguments) {
    return arguments.stream().flatMap(argument -> find(argument).stream()).distinct().toList();
  }

  /** Refuses two experiments that would write to one folder, also on a case-blind file system. */
  public static List<ExperimentRequest> withDistinctNames(List<ExperimentRequest> requests) {
    Map<String, ExperimentRequest> byName = new LinkedHashMap<>();
    for (ExperimentRequest request : requests) {
      String name = request.descriptor().name();
      ExperimentRequest earlier = byName.putIfAbsent(name.toLowerCase(Locale.ROOT), request);
      if (earlier != null && !earlier.descriptor().equals(request.descriptor())) {
        throw new InputException(
            "%s and %s are both named %s, and would replace each other; give each its own name"
                .formatted(earlier.source(), request.source(), Names.quote(name)));
      }
    }
    return List.copyOf(byName.values());
  }

  private List<ExperimentRequest> find(String argument) {
    List<Bundled> bundled = Bundled.find(argument);
    Path path = Path.of(argument);
    if (!bundled.isEmpty()) {
      if (Files.isRegularFile(path) || (Files.isDirectory(path) && !descriptors(path).isEmpty())) {
        notices.notice("%s is the bundled one; write ./%<s for the one here".formatted(argument));
      }
      return bundled.stream()
          .map(
              one ->
                  new ExperimentRequest(
                      Descriptors.read(one, overrides, notices), one.id(), Optional.empty()))
          .toList();
    }
    if (argument.isEmpty() || !Files.exists(path)) {
      throw unknown(argument, path);
    }
    if (ResultFolder.isOne(path)) {
      return List.of(replay(path));
    }
    return Files.isDirectory(path) ? folder(path) : List.of(file(path));
  }

  private List<ExperimentRequest> folder(Path folder) {
    List<ExperimentRequest> found = descriptors(folder).stream().map(this::file).toList();
    if (found.isEmpty()) {
      found = ResultFolder.inside(folder).stream().map(this::replay).toList();
    }
    if (found.isEmpty()) {
      throw new InputException(
          folder + " holds no .yaml, .yml or .json file; folders inside it are not searched");
    }
    return found;
  }

  private ExperimentRequest file(Path file) {
    return new ExperimentRequest(
        Descriptors.read(file, overrides, notices), file.toString(), Optional.empty());
  }

  private ExperimentRequest replay(Path path) {
    ResultFolder folder = ResultFolder.open(path, overrides, notices);
    return new ExperimentRequest(
        folder.replayable(notices),
        path.toString(),
        overrides.isEmpty() ? Optional.of(folder) : Optional.empty());
  }

  private static List<Path> descriptors(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> DESCRIPTOR.matcher(String.valueOf(file.getFileName())).matches())
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw FileErrors.cannot("read", folder, e);
    }
  }

  private static InputException unknown(String argument, Path path) {
    List<String> valid = new ArrayList<>();
    Path parent = path.resolveSibling("");
    if (Files.isDirectory(parent) && Files.isReadable(parent)) {
      descriptors(parent).forEach(file -> valid.add(file.toString()));
    }
    if (path.getParent() == null) {
      valid.addAll(Bundled.GROUPS);
      Bundled.all().forEach(bundled -> valid.add(bundled.id()));
    }
    String guess =
        valid.stream().filter(name -> name.startsWith(argument + ".")).findFirst().orElse(argument);
    return new InputException(
        "%s is not a file, a folder or a bundled experiment%s ('sstep list' shows the bundled ones)"
            .formatted(Names.quote(argument), Names.suggestion(guess, valid)));
  }
}
