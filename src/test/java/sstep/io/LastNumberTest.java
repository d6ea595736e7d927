package sstep.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LastNumberTest {
  private static final String BANNER = "%%MatrixMarket matrix coordinate real symmetric\n";

  @TempDir Path folder;

  /** The values as a diagonal matrix and as vectors in several formats, without a last line end. */
  private List<Boolean> noticed(List<String> values) throws IOException {
    int n = values.size();
    List<Boolean> noticed = new ArrayList<>();
    for (String text :
        List.of(
            BANNER + "%s %<s %<s\n".formatted(n) + lines("%1$s %1$s %2$s", 1, values),
            "row,col,value\n" + lines("%1$s,%1$s,%2$s", 0, values),
            lines("(%1$s,%1$s) %2$s", 0, values),
            "0 %s 0 %<s\n".formatted(n - 1) + lines("%1$s %1$s %2$s", 0, values))) {
      List<String> notices = new ArrayList<>();
      MatrixFiles.read(Files.writeString(folder.resolve("a"), text), notices::add);
      noticed.add(notices.toString().contains("may be cut short"));
    }
    for (String text :
        List.of(
            "%%MatrixMarket matrix array real general\n" + n + " 1\n" + String.join("\n", values),
            String.join("\r\n", values),
            String.join(" ", values))) {
      List<String> notices = new ArrayList<>();
      VectorFiles.read(Files.writeString(folder.resolve("b"), text), n, notices::add);
      noticed.add(notices.toString().contains("may be cut short"));
    }
    return noticed;
  }

  private static String lines(String format, int base, List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(k -> format.formatted(k + base, values.get(k)))
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4.125e+02 5.1",
        "4.125e+02 5",
        "4.125e+02 5.125",
        "4.125e+02 5.125e+0",
        "1.5e+02 2.25e+01 3e+00 5.1",
        "1.234e-12 2.345e-13 3.456e-12 5.125e-1",
        "1.25E+002 2.50E-001 3.75E+000 5.12E+00",
        "1.250000 2.333333 3.141593 5.12",
        "0.4125D+03 0.5125D+03 0.1000D+01 0.51"
      })
  void aPartOfAFixedFormatIsNoticed(String values) throws IOException {
    assertThat(noticed(List.of(values.split(" ")))).containsOnly(true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4.125e+02 5.125e+02",
        "4.5 2.25 3.125 5",
        "2.0 4.0 1.0 5",
        "0.125 0.375 0.625 0.5",
        "1e-05 2e-07 1.5e-06 1",
        "1.0E-10 2.5E-12 3.0E-11 4.0E-9",
        "1e+30 1e+30 1e+30 4",
        "1.250e-100 2.500e-101 1.000e-102 5.125e-99",
        "0.10000000000000001 0.33333333333333331 0.20000000000000001 1",
        "1.250000 2.333333 3.141593 5.120000"
      })
  void aWholeFileIsNot(String values) throws IOException {
    assertThat(noticed(List.of(values.split(" ")))).containsOnly(false);
  }

  /** Copies are cut at a power of two, where the reader's buffer ends too. */
  @Test
  void aCutAtTheEndOfTheBufferIsNoticed() throws IOException {
    String text = "5.125e+02\n".repeat(6553) + " 5.125";
    List<String> notices = new ArrayList<>();
    VectorFiles.read(Files.writeString(folder.resolve("b"), text), 6554, notices::add);
    assertThat(notices).first().asString().contains("b:6554: ", "'5.125'", "'5.125e+02'");
  }
}
