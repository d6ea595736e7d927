package sstep.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.Checksum;
import sstep.matrix.Dense;
import sstep.matrix.Poisson;
import sstep.support.Notices;

/** One matrix, as different programs and people save it. */
class KindsTest {
  private static final String MARKET = Fixtures.text("clean.mtx");
  private static final String TRIPLETS = Fixtures.text("bare_triplets.txt");
  private static final String BOEING = Fixtures.text("d_exponents_1p.rsa");
  private static final String TOUCHING = Fixtures.text("touching_fields.rsa");
  private static final String LOWER = MARKET.substring(MARKET.indexOf("1 1 4.75"));

  @TempDir Path folder;

  /** The triplets through a format of row, column (less {@code base}) and value, all doubles. */
  private static String printed(String format, int base) {
    return Pattern.compile("(\\d) (\\d) (.*)")
        .matcher(TRIPLETS)
        .replaceAll(
            m ->
                String.format(
                    Locale.ROOT,
                    format,
                    Double.parseDouble(m.group(1)) - base,
                    Double.parseDouble(m.group(2)) - base,
                    Double.parseDouble(m.group(3))));
  }

  static Stream<Arguments> texts() {
    String banner = "%%MatrixMarket matrix ";
    String rows =
        Arrays.deepToString(Fixtures.matrix()).replace("]", "\n").replaceAll("[\\[,]", "");
    return Stream.of(
        arguments(MARKET.replace('\n', '\r'), ""),
        arguments(MARKET.replace("\n", "\r\r\n") + "\u001a", ""),
        arguments(MARKET.toUpperCase(Locale.ROOT), ""),
        arguments("\n% made today\n" + MARKET, ""),
        arguments(MARKET.replace("MatrixMarket", "MatrixMarkt"), ""),
        arguments(MARKET.replace("MatrixMarket", "Matrix Market"), ""),
        arguments(MARKET.replace("real", "double"), ""),
        arguments(MARKET.replace(' ', '\u00a0').replace('-', '\u2212'), ""),
        arguments(MARKET.replace("4.75", "+4.75 % first").replace("7.1", "0.71+001"), ""),
        arguments(MARKET.replace("4.75", "np.float64(4.75)").replace("0.0625", "0x1p-4"), ""),
        arguments(MARKET.replace("5 5 11", "5.0 5.0 1.1e1"), ""),
        arguments(MARKET.replace(' ', ',').replace("\n", ",,\n"), ""),
        arguments(MARKET.replace("% 5", "% " + "long ".repeat(40_000)), ""),
        arguments(MARKET.replace("2 1 -1.3", "1 2 -1.3"), ""),
        arguments(banner + "array real general\n5 5\n" + rows, ""),
        arguments(banner + "coordinate real\n5 5 17\n" + TRIPLETS, ""),
        arguments(printed("%.18e %.18e %.18e", 0), ""),
        arguments(printed("%16.7e%16.7e%16.7e", 0), ""),
        arguments(printed("%.0f,%.0f,%s", 0), ""),
        arguments(printed("%.0f, %.0f, %s,", 0), ""),
        arguments(printed("%.0f | %.0f | %s", 0), ""),
        arguments(printed("\"%.0f\",\"%.0f\",\"%s\"", 0), ""),
        arguments(printed("%.0f,%.0f,\"%s\"", 0).replace('.', ','), "decimal points"),
        arguments(printed("%.0f;%.0f;%s", 0).replace('.', ','), "decimal points"),
        arguments("row,col,data\n" + printed("%.0f,%.0f,%s", 1), "heading.*counting from 0"),
        arguments("# name: A\n# type: sparse matrix\n" + TRIPLETS + "5 5 0\n", ""),
        arguments("```\n" + MARKET + "```\n", ""),
        arguments(LOWER, "lower triangle"),
        arguments("5 5 11\n" + LOWER, "size line.*lower triangle"),
        arguments(BOEING.replace("\n", "\r\n"), ""),
        arguments(BOEING.replaceAll(" +", " "), ""),
        arguments(BOEING.replace("D+00", "+000").replace("D-01", "-001"), ""),
        arguments(BOEING.replace("D+0", "E 0").replace("1P3D", "1P,3ES"), ""),
        arguments(BOEING.replace("D24.15", "E25.16"), ""),
        arguments(BOEING.replace("(1P3D24.15)", "(3(1X,D23.15))"), ""),
        arguments(BOEING.replace("(1P3D24.15)", "(*)"), ""),
        arguments(BOEING.replace("5 X 5", "% 5 X 5"), ""),
        arguments("\n" + BOEING.replace("\n", "\n\n"), ""),
        arguments(TOUCHING.replace("D-01\n", "D-01CARD0001\n").stripTrailing(), ""),
        arguments(TOUCHING.replace("0.475000D+01", "     4750000"), "scaled"),
        arguments(BOEING.replace("4.750000000000000D+00", " ".repeat(17) + "47.5"), "scaled"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("texts")
  void readsLikeTheCleanFile(String text, String notice) throws IOException {
    String notices = read(text.getBytes(UTF_8));
    assertThat(notices).matches(notice.isEmpty() ? "" : ".*" + notice + ".*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingReads(String encoding) throws IOException {
    for (String text : List.of(MARKET, TRIPLETS, TOUCHING)) {
      assertThat(read(("\ufeff" + text).getBytes(Charset.forName(encoding)))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "ISO-8859-1"})
  void soDoesOneWithoutAMark(String encoding) throws IOException {
    assertThat(read(MARKET.replace("test", "für").getBytes(Charset.forName(encoding)))).isEmpty();
  }

  @Test
  void compressedFilesAndArchivesRead() throws IOException {
    ByteArrayOutputStream bzip2 = new ByteArrayOutputStream();
    try (OutputStream out = new BZip2CompressorOutputStream(bzip2)) {
      out.write(MARKET.getBytes(UTF_8));
    }
    read(bzip2.toByteArray());
    read(Fixtures.gzip(Fixtures.gzip(BOEING.getBytes(UTF_8))));
    read(Fixtures.gzip(Fixtures.tar("A/A_b.mtx", "1", "A/._A.mtx", "?", "A/A.mtx", MARKET)));
    read(Fixtures.gzip(Fixtures.tar("./A/A.txt", "notes", "./A/A.rb", BOEING)));
    read(Fixtures.tar("README", "notes", "../../stiffness.mtx", MARKET));
    read(Fixtures.tar("triplets", TRIPLETS));
  }

  @Test
  void lineNumbersSurviveABreakAtTheEndOfTheBuffer() throws IOException {
    for (int padding = 65_480; padding < 65_490; padding++) {
      String text = MARKET.replaceFirst("% 5.*", "%" + "x".repeat(padding)).replace("0.96", "?");
      Path file = Files.writeString(folder.resolve("a"), text.replace("\n", "\r\n"));
      assertThatThrownBy(() -> MatrixFiles.read(file, Notices.IGNORED))
          .hasMessageContaining(":14:");
    }
  }

  /** Long enough to be parsed, sorted and streamed in pieces. */
  @Test
  void aLargeShuffledFileWithOddLinesReadsAndKeepsItsLineNumbers() throws IOException {
    Poisson poisson = Poisson.cube(35, 27);
    Path file = folder.resolve("large.mtx");
    MatrixFiles.write(poisson, file);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    Random random = new Random(1);
    Collections.shuffle(lines.subList(2, lines.size()), random);
    String[] endings = {"\r\n", "\r", " % a remark\n", "\t\n", "\n"};
    StringBuilder text = new StringBuilder(lines.get(0) + "\n");
    for (String line : lines.subList(1, lines.size())) {
      text.append(line).append(endings[Math.min(random.nextInt(50), 4)]);
    }
    Files.writeString(file, text);
    assertThat(Checksum.of(MatrixFiles.read(file, Notices.IGNORED)))
        .isEqualTo(Checksum.of(poisson));
    assertThat(Checksum.of(Fixtures.shared(file, Notices.IGNORED))).isEqualTo(Checksum.of(poisson));
    Files.writeString(file, text + "1 1 x\n");
    assertThatThrownBy(() -> MatrixFiles.read(file, Notices.IGNORED))
        .hasMessageContaining(":" + (lines.size() + 1) + ": 'x' is not a number");
  }

  @Test
  void aFileThatChangesIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), MARKET);
    Content content = Content.of(file, bytes -> {});
    Files.writeString(file, TRIPLETS);
    assertThatThrownBy(content::head).hasMessageContaining("changed while it was being read");
  }

  private String read(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("matrix.dat"), bytes);
    List<String> notices = new ArrayList<>();
    assertThat(Dense.of(MatrixFiles.read(file, notices::add))).isDeepEqualTo(Fixtures.matrix());
    assertThat(Dense.of(Fixtures.shared(file, Notices.IGNORED))).isDeepEqualTo(Fixtures.matrix());
    return String.join(" ", notices);
  }
}
