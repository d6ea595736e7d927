package sstep.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.Dense;
import sstep.support.Notices;

/** One matrix, printed as finite element codes, spreadsheets and data frames print it. */
class PrintedTest {
  private static final double[][] A = Fixtures.matrix();
  private static final String TRIPLETS = Fixtures.text("bare_triplets.txt");

  @TempDir Path folder;

  /** Each nonzero through a format of its row, column, value and count, all from 0. */
  private static String entries(String format) {
    StringBuilder text = new StringBuilder();
    int count = 0;
    for (int k = 0; k < 25; k++) {
      if (A[k / 5][k % 5] != 0) {
        text.append(String.format(Locale.ROOT, format, k / 5, k % 5, A[k / 5][k % 5], count++));
      }
    }
    return text.toString();
  }

  /** Each row through a format of its number, from 0, and its values. */
  private static String rows(String format, String separator) {
    return IntStream.range(0, 5)
        .mapToObj(
            i ->
                format.formatted(
                    i, Arrays.toString(A[i]).replaceAll("[\\[\\]]", "").replace(", ", separator)))
        .collect(Collectors.joining());
  }

  /** With an internal node, gaps between the nodes, and nodes that lack some degrees of freedom. */
  static String abaqus() {
    List<String> labels = List.of("-1,2", "7,1", "7,2", "12,1", "12,3");
    return Pattern.compile("(\\d) (\\d) (.*)\n")
        .matcher(entries("%s %s %.15e\n"))
        .replaceAll(
            m -> {
              int i = Integer.parseInt(m.group(1));
              int j = Integer.parseInt(m.group(2));
              return i < j ? "" : labels.get(i) + ", " + labels.get(j) + ",  " + m.group(3) + "\n";
            });
  }

  static Stream<Arguments> texts() {
    return Stream.of(
        arguments(rows("%2$s\n", " "), ""),
        arguments(rows("%2$s\r\n", ","), ""),
        arguments(rows("%2$s\n", ";").replace('.', ','), "decimal points"),
        arguments(rows("%2$s\n", "\t").replace('.', ','), "decimal points"),
        arguments(rows("\"%2$s\"\n", "\",\""), ""),
        arguments("a,b,c,d,e\n" + rows("%2$s\n", ","), "heading"),
        arguments("0,1,2,3,4\n" + rows("%2$s\n", ","), "column numbers"),
        arguments(",0,1,2,3,4\n" + rows("%s,%s\n", ","), "row numbers.*column numbers"),
        arguments(
            "\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\"\n" + rows("\"%s\",%s\n", ","), "row numbers"),
        arguments(",row,col,data\n" + entries("%4$s,%1$s,%2$s,%3$s\n"), "'row', 'col', 'data'"),
        arguments("value,i,j\n" + entries("%3$s,%1$s,%2$s\n"), "'i', 'j', 'value'"),
        arguments("# val row col\n" + entries("%3$s %1$s %2$s\n"), "'row', 'col', 'val'"),
        arguments("\"i\" \"j\" \"x\"\n" + entries("\"%4$s\" %1$s %2$s %3$s\n"), "'i', 'j', 'x'"),
        arguments(
            "Note;Row;Column;Value;Unit\n" + entries(";%s;%s;%s;N/m\n").replace('.', ','),
            "'Value'"),
        arguments("row,col,stiffness,\n" + entries("%s,%s,%s,\n"), "'stiffness'"),
        arguments("x,y,row,col,value,part\n" + entries("0.5,1,%s,%s,%s,\"a, b\"\n"), "'value'"),
        arguments(entries("(%s,%s) %s\n"), "only 6 digits"),
        arguments(entries("(%s,%s) %.16e\n"), ""),
        arguments(entries(" %s,%s:%.9f") + "\n", ""),
        arguments(entries("[row %s]\n (%s,%.9f)\n"), ""),
        arguments("% size 5 5\n% Non Zeros 17\n" + TRIPLETS + "5 5 0.0\n", ""),
        arguments("% size 5 5\n% Non Zeros 17\n" + TRIPLETS, ""),
        arguments(
            "5\n5\n0\n3\n7\n10\n14\n17\n" + entries("%2$s\n") + entries("%3$s\n"), "only 6 digits"),
        arguments(
            "5\n1\n4\n8\n11\n15\n18\n"
                + "1 2 4 1 2 3 5 2 3 4 1 3 4 5 2 4 5 ".replace(' ', '\n')
                + entries("%3$s\n"),
            "only 6 digits"),
        arguments(abaqus(), "Abaqus.*lower triangle"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("texts")
  void readsLikeTheCleanFile(String text, String notice) throws IOException {
    List<String> notices = new ArrayList<>();
    assertThat(read(text, notices)).isDeepEqualTo(A);
    assertThat(String.join(" ", notices)).matches(notice.isEmpty() ? "" : ".*" + notice + ".*");
    assertThat(Dense.of(Fixtures.shared(folder.resolve("a"), Notices.IGNORED))).isDeepEqualTo(A);
  }

  private double[][] read(String text, List<String> notices) throws IOException {
    return Dense.of(MatrixFiles.read(Files.writeString(folder.resolve("a"), text), notices::add));
  }

  @Test
  void aDenseMatrixOfTheWidthOfAnotherFormatIsStillDense() throws IOException {
    for (int n = 1; n <= 6; n++) {
      double[][] a = new double[n][n];
      for (int k = 0; k < n * n; k++) {
        a[k / n][k % n] = k / n == k % n ? 7 : n == 3 ? -1 : 2;
      }
      String text = Arrays.deepToString(a).replace("], ", "\n").replaceAll("[\\[\\] ]|\\.0", "");
      assertThat(read(text, new ArrayList<>())).isDeepEqualTo(a);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"  2.00        3.00", "  2.00        3.00      \n"})
  void aBlankHarwellBoeingFieldIsZero(String values) throws IOException {
    boolean last = values.endsWith("\n");
    String header = "t\n3 1 1 1\nRSA 3 3 %s\n(4I2) (4I2) (4F6.2)\n".formatted(last ? 4 : 3);
    String text = header + (last ? " 1 3 4 5\n 1 2 2 3\n" : " 1 3 4 4\n 1 2 2\n") + values;
    for (String form : List.of(text, text.stripTrailing() + "\n")) {
      List<String> notices = new ArrayList<>();
      assertThat(read(form, notices))
          .isDeepEqualTo(new double[][] {{2, 0, 0}, {0, 3, 0}, {0, 0, 0}});
      assertThat(notices).singleElement().asString().contains("a:7: a blank field is read as 0");
    }
  }
}
