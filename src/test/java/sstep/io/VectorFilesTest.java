package sstep.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.support.InputException;
import sstep.support.Notices;

class VectorFilesTest {
  @TempDir Path folder;

  /** A slash stands for a line break, and MM for the start of a banner. */
  private double[] read(String text) throws IOException {
    String lines = text.replace('/', '\n').replace("MM", "%%MatrixMarket");
    return VectorFiles.read(Files.writeString(folder.resolve("b"), lines), 3, Notices.IGNORED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5/0/-2/",
        "\ufeff# b\r/ 1.5D0\r/\r/0\r/-2",
        "load/1,5/0/-2",
        "1.5 0 -2",
        "1.5,0,-2/",
        "1,5;0;-2",
        "1.5 0/-2",
        "3/1.5/0/-2",
        ",0/0,1.5/1,0.0/2,-2.0",
        "\"\",\"x\"/\"1\",1.5/\"2\",0/\"3\",-2",
        "index,b/0,1.5/1,0/2,-2",
        "FiniteElementSpace/FiniteElementCollection: H1_2D_P1/VDim: 1/Ordering: 0//1.5/0/-2",
        "** Assembled nodal loads/*CLOAD, REAL/1 1.5e+00/3 -2.0e+00/",
        "title/rhsrd CASE     r             3             1             3/(3E8.1)/     1.5     0.0    -2.0",
        "title/rhsrs          r  3  1  2/(5I2)  (5I2)  (5E8.1)/ 1 3/ 1 3/     1.5    -2.0",
        "MM matrix array real general/3 1/1.5/0/-2",
        "MM matrix array real general/1 3/1.5/0/-2",
        "MM vector array real general/3/1.5/0/-2",
        "MM matrix coordinate real general/3 1 2/3 1 -2/1 1 1.5",
        "MM vector coordinate real general/3 2/3 -2/1 1.5"
      })
  void reads(String text) throws IOException {
    assertThat(read(text)).containsExactly(1.5, 0, -2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/2 | b:2: the vector has 2 entries, but the matrix has 3 rows",
        "0/1/2/3 | b:4: the vector has 4 entries",
        "1/nan/3 | b:2: non-finite",
        "NaN/1/2/3 | b:1: non-finite",
        "n\\a/2/3 | b:1: 'n\\a' is not a number",
        "N.A./2/3 | b:1: 'N.A.' is not a number",
        "null/1/2/3 | b:1: 'null' is not a number",
        "b,index/1.5,0/2.5,1/3.5,2 | b:2: an index must be the first column",
        "node,b/7,1.5/9,2.5/8,3.5 | b:2: an index must be the first column",
        "index,b/0,/1,/2, | b:2: an index must be the first column",
        "1/-/3 | b:2: '-' is not a number",
        "1 2/3/4 5 | b:2: expected 2 number(s)",
        "*CLOAD, REAL/7,1, 2.5 | b:2: loads by node need",
        "1 5/2 6/3 7 | b:1: expected one number on each line",
        "0,5/1,6/2,7 | b:1: the comma in '0,5' is ambiguous",
        "1,000/2,000/3 | b:1: the comma in '1,000' is ambiguous",
        "MM matrix array real general/2000000000 1/1 | b:2: the vector has 2000000000",
        "MM matrix array real general/3 2/1 | b:2: expected a vector",
        "MM matrix coordinate real general/3 1 2/1 1 1/1 1 1 | b:4: entry 1 is given twice"
      })
  void refuses(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.mtx", "x.mtx.gz", "x.npy", "x.npz", "x.MAT"})
  void aBlockReadsBackExactly(String name) {
    double[][] columns = {{0.1, -2, 3e300}, {4, 0, Double.MIN_VALUE}};
    VectorFiles.writeColumns(folder.resolve(name), columns);
    assertThat(VectorFiles.readColumns(folder.resolve(name), 3, Notices.IGNORED))
        .isDeepEqualTo(columns);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n/a\n2\n3\n", "N/A\n1\n2\n3\n", "#N/A\n2\n3\n"})
  void aMissingFirstValueIsNoHeading(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("b"), text);
    assertThatThrownBy(() -> VectorFiles.read(file, 3, Notices.IGNORED))
        .hasMessageMatching("(?i).*b:1: '#?n/a' is not a number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 4\n0 5\n-2 6\n",
        "b1,b2\n1.5,4\n0.0,5\n-2.0,6\n",
        "0,1\n1.5,4\n0.0,5\n-2.0,6\n",
        ",0,1\n0,1.5,4\n1,0,5\n2,-2,6\n",
        "1,5;4\n0;5\n-2;6\n",
        "%%MatrixMarket matrix coordinate real general\n3 2 5\n1 1 1.5\n3 1 -2\n1 2 4\n2 2 5\n3 2 6\n"
      })
  void readsABlock(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("b"), text);
    assertThat(VectorFiles.readColumns(file, 3, Notices.IGNORED))
        .isDeepEqualTo(new double[][] {{1.5, 0, -2}, {4, 5, 6}});
  }

  @Test
  void theMatrixIsNoBlock() {
    assertThatThrownBy(
            () -> VectorFiles.readColumns(Fixtures.written("scipy_csr.npz"), 5, Notices.IGNORED))
        .hasMessageContaining("this is a 5 x 5 matrix");
  }

  @Test
  void piecesAppearOnlyWhenCommitted() throws IOException {
    Path file = folder.resolve("x.mtx");
    try (VectorFiles.Writer writer = VectorFiles.writer(file, 3)) {
      writer.append(new double[] {1});
      writer.append(new double[] {2, 3});
      assertThat(file).doesNotExist();
      writer.commit();
    }
    try (VectorFiles.Writer abandoned = VectorFiles.writer(file, 3)) {
      abandoned.append(new double[] {9});
      assertThatThrownBy(abandoned::commit).isInstanceOf(IllegalStateException.class);
    }
    assertThat(Files.readString(file))
        .isEqualTo("%%MatrixMarket matrix array real general\n3 1\n1\n2\n3\n");
    assertThat(folder.toFile().list()).containsExactly("x.mtx");
  }
}
