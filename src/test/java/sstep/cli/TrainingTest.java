package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
  /** The launcher hides their output, so one that was refused would only slow every start. */
  @Test
  void everyCommandRuns(@TempDir Path folder) {
    for (List<String> command : Training.commands(folder)) {
      StringWriter text = new StringWriter();
      PrintWriter out = new PrintWriter(text);
      assertThat(Main.run(command.toArray(String[]::new), out, out))
          .as("%s: %s", command, text)
          .isEqualTo(command.contains("--iterations") ? Exit.NEGATIVE : Exit.DONE);
    }
  }
}
