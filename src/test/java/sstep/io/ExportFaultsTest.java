package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.Dense;
import sstep.support.InputException;

/** Files of other programs that are cut, rounded, laid out unusually or not read at all. */
class ExportFaultsTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private static Path sample(String name) {
    return Fixtures.path("").resolveSibling("faults").resolve(name);
  }

  private double[][] read(Path file) {
    notices.clear();
    return Dense.of(MatrixFiles.read(file, notices::add));
  }

  private Path put(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text, ISO_8859_1);
  }

  /** The rows from {@code first} to {@code last} of tridiag(−1, d, −1), as hypre prints them. */
  private static List<String> hypre(int first, int last, int n, double d) {
    List<String> lines = new ArrayList<>(List.of("%s %s %1$s %2$s".formatted(first, last)));
    for (int i = first; i <= last; i++) {
      for (int j : new int[] {i, i - 1, i + 1}) {
        if (j >= 0 && j < n) {
          lines.add(i + " " + j + " " + (i == j ? d : -1));
        }
      }
    }
    return lines;
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 1})
  void everyCutOfAHypreFileAtALineIsRefused(double diagonal) throws IOException {
    List<List<String>> ranks = List.of(hypre(0, 3, 8, diagonal), hypre(4, 7, 8, diagonal));
    for (int rank = 0; rank < 2; rank++) {
      Files.write(folder.resolve("A.0000" + (1 - rank)), ranks.get(1 - rank));
      Path file = folder.resolve("A.0000" + rank);
      List<String> lines = ranks.get(rank);
      for (int kept = 1; kept < lines.size(); kept++) {
        Files.write(file, lines.subList(0, kept));
        assertThatThrownBy(() -> read(folder.resolve("A")))
            .hasMessageContainingAll(file + ":" + kept + ":", "cut short");
      }
      Files.write(file, lines);
      assertThat(read(file)[7]).endsWith(-1, diagonal);
    }
    assertThatThrownBy(() -> read(sample("cut_hypre.00000"))).hasMessageContaining("cut short");
  }

  @Test
  void aLastRowThatImposesAValueIsNoCut() throws IOException {
    String rows = "0 3 0 3\n0 0 2\n0 1 -1\n1 1 2\n1 0 -1\n1 2 -1\n2 2 2\n2 1 -1\n2 3 -1\n";
    assertThat(read(put("A.00000", rows + "3 3 1\n"))[3]).containsExactly(0, 0, 0, 1);
    assertThat(notices).noneMatch(notice -> notice.contains("cut"));
    assertThatThrownBy(() -> read(put("A.00000", rows + "3 3 2\n")))
        .hasMessageContaining("'3 3 0'");
    assertThat(read(put("A.00000", rows + "3 3 2\n3 3 0\n"))[3]).containsExactly(0, 0, 0, 2);
    read(put("A.00000", rows.replace("0 1 -1\n", "") + "3 3 2\n"));
    assertThat(notices).anyMatch(notice -> notice.contains("may be cut short"));
    assertThat(read(put("A.00000", "0 1 0 1\n0 0 2\n1 1 0\n"))[1]).containsExactly(0, 0);
  }

  @Test
  void hypreMayNumberItsRowsFromAnywhere() throws IOException {
    assertThat(read(sample("ij5.00000"))).isDeepEqualTo(new double[][] {{2, 0}, {0, 2}});
    put("b.00000", "5 5\n5 1.5e+00\n");
    put("b.00001", "6 6\n6 2.5e+00\n");
    assertThat(VectorFiles.read(folder.resolve("b"), 2, notices::add)).containsExactly(1.5, 2.5);
  }

  @Test
  void everyCutOfAnOctaveFileIsRefusedOrNoticedOrHarmless() throws IOException {
    read(sample("cut_octave.txt"));
    assertThat(notices).anyMatch(notice -> notice.contains("may be cut short"));
    String whole = Files.readString(sample("cut_octave.txt")) + ".96\n\n\n";
    assertThat(read(put("a", whole))).isDeepEqualTo(Fixtures.matrix());
    assertThat(notices).isEmpty();
    for (int end = whole.indexOf("# nnz"); end < whole.length(); end++) {
      try {
        double[][] a = read(put("a", whole.substring(0, end)));
        if (notices.isEmpty()) {
          assertThat(a).isDeepEqualTo(Fixtures.matrix());
        }
      } catch (InputException refused) {
        assertThat(end).isLessThan(whole.length() - 6);
      }
    }
  }

  @Test
  void sbaijWithBlocksIsItsUpperTriangle() throws IOException {
    assertThat(read(sample("sbaij_bs2.bin"))).isDeepEqualTo(read(sample("sbaij_expected.mtx")));
    double[][] a = new double[9][9];
    ByteBuffer file = ByteBuffer.allocate(16 + 9 * 4 + 54 * 12);
    file.putInt(1211216).putInt(9).putInt(9).putInt(54);
    for (int i = 0; i < 9; i++) {
      file.putInt(9 - i / 3 * 3);
    }
    for (int k = 0; k < 2 * 81; k++) {
      int i = k % 81 / 9;
      int j = k % 9;
      a[i][j] = 1 + i * j;
      if (j / 3 >= i / 3) {
        file = k < 81 ? file.putInt(j) : file.putDouble(a[i][j]);
      }
    }
    assertThat(read(Files.write(folder.resolve("a"), file.array()))).isDeepEqualTo(a);
  }

  @ParameterizedTest
  @CsvSource({"mfem_csr.txt, only 6 digits", "petsc_ascii_dense.txt, only six digits"})
  void aRoundedMatrixGetsANotice(String name, String notice) {
    read(sample(name));
    assertThat(notices).singleElement().asString().contains(notice);
  }

  @ParameterizedTest
  @CsvSource({
    "3.142e+00 2.718e+00 3.333e-01 0.000e+00, 4",
    "3.14159 2.71828 0.333333 1, 6",
    "3.1415927e+00 2.7182818e+00 3.3333333e-01 1.0000000e+00, 8",
    "1.000e+00 2.500e+00 0.000e+00 4.000e+00, 0",
    "1000.5 3.14159 2 1.5e-03, 0",
    "3.141592653589793 2.71828 0.333333 1.41421, 0"
  })
  void aRoundedVectorGetsANoticeAndATypedOneDoesNot(String text, int digits) throws IOException {
    for (String separator : List.of(" ", "\n")) {
      notices.clear();
      VectorFiles.read(put("b", text.replace(" ", separator) + "\n"), 4, notices::add);
      assertThat(notices).hasSize(digits > 0 ? 1 : 0).allMatch(n -> n.contains("only " + digits));
    }
  }

  static Stream<Arguments> unread() {
    String hdf = "\u0089HDF\r\n\u001a\n\0\0\0";
    return Stream.of(
        arguments("1, 1,1, 1,1, 2.5E+00\n".repeat(21), "Abaqus's element matrices"),
        arguments("1 1 1 2.5E+00\n".repeat(21), "Abaqus's element matrices"),
        arguments("**\n** ELEMENT NUMBER 1\n*USER ELEMENT, NODES= 2\n 1, 2\n", "Abaqus's element"),
        arguments(
            "$ a comment\nDMIG    KAAX           0       6       2       0\nDMIG*   KAAX   1  1\n",
            "Nastran punch"),
        arguments("DMIG,KAAX,0,6,2,0\n", "Nastran punch"),
        arguments(
            "$TITLE   = BEAM      1\n$DISPLACEMENTS    2\n  1  G  1.0E-03\n", "Nastran punch"),
        arguments(
            "       2       2       6       2KAA     1P,3E23.16\n   1   1   2\n", "Nastran OP4"),
        arguments(
            "\u0018\0\0\0" + "\u0002\0\0\0".repeat(4) + "KAA     \u0018\0\0\0", "Nastran OP4"),
        arguments(hdf, "HDF5"),
        arguments("\0".repeat(512) + hdf, "HDF5"),
        arguments("%-2048s".formatted("1 2 3\n") + hdf, "HDF5"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("unread")
  void aFormatThatIsNotReadIsNamed(String text, String kind) {
    assertThatThrownBy(() -> read(put("a", text))).hasMessageContaining(kind);
  }

  @Test
  void oneTriangleInAnNpzIsToldWhatSciPyCanDo() {
    assertThatThrownBy(() -> read(sample("triangle.npz")))
        .hasMessageContaining("A + A.T - scipy.sparse.diags(A.diagonal())")
        .hasMessageNotContaining("mark");
  }

  @Test
  void anInfinityInTheFirstRowIsNoHeading() {
    assertThatThrownBy(
            () -> VectorFiles.readColumns(put("b", "u,v\ninf,-1.0\n1.5,2.5\n"), 2, notices::add))
        .hasMessageContaining("b:2: non-finite value 'inf'");
  }

  @Test
  void aTypographicMinusIsAMinus() throws IOException {
    double[][] loads = VectorFiles.readColumns(sample("loads_minus_sign.csv"), 5, notices::add);
    assertThat(loads[1]).containsExactly(-1, -3.25, -5.5, -7.75, -10);
    Path commas = Files.writeString(folder.resolve("b"), "b\n\u22121,5\n7,25\n");
    assertThat(VectorFiles.read(commas, 2, notices::add)).containsExactly(-1.5, 7.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wind,snow/n.a.,-1.0/1.5,2.5       | 2 | n.a.
          wind;snow/7,5;oops/1,5;2/3,5;4    | 3 | oops
          index,b/0,NULL/1,2.5/2,3.5/3,4.5  | 4 | NULL
          b/oops/1.5/2.5                    | 3 | oops
          """)
  void aBadCellInTheFirstRowIsNamed(String text, int n, String cell) {
    assertThatThrownBy(
            () -> VectorFiles.readColumns(put("b", text.replace('/', '\n')), n, notices::add))
        .hasMessageContainingAll("b:2: '" + cell, "is not a number");
    assertThatThrownBy(() -> VectorFiles.readColumns(sample("loads_bad_cell.csv"), 5, notices::add))
        .hasMessageContaining("csv:2: 'n/a' is not a number");
  }
}
