package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the commands of docs/tutorial.md, and compares what they print with the page. */
class TutorialTest {
  private static final Pattern FILE = Pattern.compile("(?s)```yaml\n# (\\S+)\n(.*?)```");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\$ \\./sstep (.*)\n((?:[^$`].*\n)*)");

  @Test
  void everyCommandPrintsWhatThePageShows(@TempDir Path clone) throws IOException {
    String page = Files.readString(Path.of("docs/tutorial.md")).replace("\r", "");
    for (MatchResult file : FILE.matcher(page).results().toList()) {
      Files.writeString(clone.resolve(file.group(1)), file.group(2));
    }
    List<MatchResult> commands = COMMAND.matcher(page).results().toList();
    assertThat(commands).hasSize(11);
    for (MatchResult command : commands) {
      String typed =
          command.group(1) + (command.group(1).startsWith("run") ? " --out results" : "");
      // This process cannot change its folder, so the paths do.
      Invocation ran =
          Invocation.of(
              Stream.of(typed.split(" "))
                  .map(
                      word ->
                          word.matches("results.*|.*\\.(mtx|yaml)") ? clone.resolve(word) : word)
                  .toArray());
      assertThat(ran.exit()).as("%s: %s", typed, ran.err()).isZero();
      String shown =
          command
              .group(2)
              .lines()
              .map(line -> line.equals("...") ? "(.*\n)*" : Pattern.quote(line) + "\n")
              .collect(Collectors.joining());
      String printed =
          ran.out()
              .replace(clone + File.separator, "")
              .replace(File.separator, "/")
              .replace("\r", "");
      assertThat(printed).as(typed).matches(shown);
    }
    assertThat(clone.resolve("results/supplement/inputs/A.mtx")).exists();
    assertThat(clone.resolve("results/journal/figure.tex")).content().contains("\\begin{axis}");
  }
}
