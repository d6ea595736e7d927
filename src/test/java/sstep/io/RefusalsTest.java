package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sstep.support.InputException;
import sstep.support.Notices;

class RefusalsTest {
  private static final String MARKET = Fixtures.text("clean.mtx");
  private static final String BOEING = Fixtures.text("d_exponents_1p.rsa");
  private static final String SYMMETRIC = "%%MatrixMarket matrix coordinate real symmetric\n";
  private static final String GENERAL = SYMMETRIC.replace("symmetric", "general");

  @TempDir Path folder;

  static Stream<Arguments> files() {
    return Stream.of(
        arguments("", 1, "no numbers"),
        arguments("Dear colleague,\nthe matrix follows.\n", 1, "unknown format"),
        arguments("MATLAB 5.0 MAT-file, Platform", 1, "MATLAB .mat"),
        arguments("MATLAB 7.3 MAT-file, Platform", 1, "save -v7"),
        arguments("Octave-1-L\0", 1, "save -v7"),
        arguments("\u0001\u0002\u0003\u0004", 1, "binary data"),
        arguments("1".repeat(5 << 20), 1, "limit of 4 MB"),
        arguments("%%MatrixMarket matrix\n", 1, "banner is incomplete"),
        arguments(MARKET.replace("symmetric\n", "symetric\n"), 1, "did you mean 'symmetric'"),
        arguments(
            MARKET.replace("real symmetric", "real general"),
            5,
            "mark a Matrix Market file 'symmetric'"),
        arguments(MARKET.replace("real", "pattern"), 4, "expected 'row column', but found 3"),
        arguments(MARKET.replace("5 5 11", "5 5"), 3, "size line"),
        arguments(MARKET.replace("5 5 11", "0 0 0"), 3, "from 1 to the limit"),
        arguments(MARKET.replace("5 5 11", "3000000000 3000000000 11"), 3, "limit"),
        arguments(MARKET.replace("5 5 11", "1000000000 1000000000 11"), 3, "nearly all are empty"),
        arguments(MARKET.replace("2 1 -1.3", "2.5 1 -1.3"), 5, "whole number"),
        arguments(MARKET.replace("2 1 -1.3", "4294967298 1 -1.3"), 5, "out of range"),
        arguments(MARKET.replace("2 1 -1.3", "2 1-1.3"), 5, "found 2 fields"),
        arguments(MARKET.replace("2 1 -1.3", "2 1,3"), 5, "found 2 fields"),
        arguments(MARKET.replace("-1.3", "-1.3 0.5"), 5, "found 4 fields"),
        arguments(MARKET.replace("-1.3", "1e999"), 5, "too large"),
        arguments(MARKET.replace("-1.3", "1.3%"), 5, "not a number"),
        arguments(MARKET.replace("-1.3", "*****"), 5, "Fortran format"),
        arguments(MARKET.replace("-1.3", "-1.#IND"), 5, "non-finite"),
        arguments(MARKET.replace("-1.3", "-1,3"), 5, "ambiguous: line 4 has a point"),
        arguments(SYMMETRIC + "1 1 1\n1 1 1,234\n", 3, "decimals or thousands"),
        arguments(SYMMETRIC + "1 1 2\n1 1 1e308\n1 1 1e308\n", 4, "overflows"),
        arguments(SYMMETRIC + "3 3 3\n2 1 5\n1 2 5\n3 1 7\n", 5, "stored in both triangles"),
        arguments(GENERAL + "2 2 2\n2 1 1\n1 2 1.0001\n", 4, "save (A+A')/2"),
        arguments("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2 3\n", 4, "one number"),
        arguments("%%MatrixMarket matrix array real general\n99999 99999\n1\n", 3, "fewer"),
        arguments("2 1 0\n1 2 1\n0 1 2\n", 1, "dense 3 x 3"),
        arguments("2 -1\n-1 2\n0 1\n", 1, "not square"),
        arguments("2 -1 0 0\n-1 2 -1 0\n0 -1 2\n0 0 -1 2\n", 3, "expected 4 number(s)"),
        arguments("row,col,re,im\n1,1,2,0\n", 1, "complex"),
        arguments("row,col,k11,k22\n1,1,2,3\n", 1, "which column is the value"),
        arguments("tag,row,col,value\nx,1,1,2\n2,2,3\n", 3, "expected the 4 fields"),
        arguments("[0,0) 1.5\n(1,1) 2\n", 1, "is no entry"),
        arguments("value,row,col,part\nn/a,1,1,steel\n", 2, "'n/a' is not a number"),
        arguments("(0,0) 1.5\n  :\t:\n(9,9) 2\n", 2, "expected an entry"),
        arguments("1,1, 1,1, 2.5\n1,2, 1,2\n1,3, 1,3, 2.5\n", 2, "expected"),
        arguments("** Assembled nodal loads\n*CLOAD, REAL\n1 2.5\n", 2, "loads"),
        arguments("% size 2 2\n% Non Zeros 2\n1 1 4\n", 3, "fewer entries"),
        arguments("0 0 0 0\n0 0 4\n0 1 -1\n", 3, "another rank is missing"),
        arguments("1 1 1 1\n2 2 4\n", 2, "out of range"),
        arguments("zzz = zeros(1,3);\nzzz = [\n1 1 4.0e+00\n", 3, "cut short"),
        arguments("l 1 4.75\n2 2 1\n", 1, "whole number"),
        arguments("1 1 1\n2 2 1\nTotal 2\n", 3, "found 2 fields"),
        arguments("2 2 3\n1 1 4\n2 2 4\n", 1, "an entry or a size line"),
        arguments("3 3 5\n1 1 2\n2 1 -1\n2 2 2\n3 2 -1\n", 1, "4 entries follow, not 5"),
        arguments("4 4 7\n1 1 2\n2 2 2\n", 1, "2 entries follow, not 7"),
        arguments("4 4 7\n0 0 2\n1 1 2\n", 1, "2 entries follow, not 7"),
        arguments("1 1 1\n2000000000 1 1\n", 2, "nearly all are empty"),
        arguments(BOEING.replace("RSA", "CSA"), 3, "complex"),
        arguments(BOEING.replace("RSA", "RZA"), 3, "skew-symmetric"),
        arguments(BOEING.replace("(1P3D24.15)", ""), 4, "Fortran formats"),
        arguments(BOEING.replace("    1    4    7", "    0    3    6"), 5, "0-based"),
        arguments(BOEING.replace("    4    7", "    7    4"), 5, "pointers fall"),
        arguments(BOEING.replace("            11", "    2000000000"), 5, "fewer entries"),
        arguments(BOEING.replace("    5    5\n", "    5    6\n"), 6, "out of range"),
        arguments(BOEING.replace("4.750000000000000D+00", "NaN"), 7, "non-finite"),
        arguments(BOEING.substring(0, BOEING.length() - 6), 10, "cut short"),
        arguments(BOEING.substring(0, BOEING.indexOf("  -3.7")), 9, "9 of the 11 values"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("files")
  void namesFileLineAndCause(String text, int line, String cause) throws IOException {
    refused(text.getBytes(ISO_8859_1), folder.resolve("a.mtx") + ":" + line + ": ", cause);
  }

  @Test
  void damagedCompressionIsRefused() throws IOException {
    for (byte[] whole :
        new byte[][] {
          Fixtures.gzip(MARKET.getBytes(ISO_8859_1)), Fixtures.gzip(Fixtures.tar("a/a.rb", BOEING))
        }) {
      refused(Arrays.copyOf(whole, whole.length / 2), "a.mtx", "cut short");
      refused(Arrays.copyOf(whole, whole.length - 1), "a.mtx", "cut short");
      whole[whole.length - 6] ^= 1;
      refused(whole, "a.mtx", "Corrupt");
    }
  }

  @Test
  void aHeadingOfVeryManyFieldsAllocatesLittle() throws IOException {
    byte[] line = ("3 10" + ";".repeat(1 << 17) + "1\n").getBytes(ISO_8859_1);
    assertThat(Fuzzer.check(Files.write(folder.resolve("a"), Fixtures.gzip(line)))).isFalse();
  }

  @Test
  void anArchiveOfSeveralMatricesIsRefused() throws IOException {
    refused(Fixtures.tar("K.mtx", MARKET, "M.mtx", MARKET), "a.mtx", "'K.mtx', 'M.mtx'");
  }

  @Test
  void soIsWhatIsNoFile() {
    assertThatThrownBy(() -> MatrixFiles.read(folder, Notices.IGNORED))
        .hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> MatrixFiles.read(folder.resolve("none"), Notices.IGNORED))
        .hasMessageContaining("none: no such file");
  }

  private void refused(byte[] bytes, String where, String cause) throws IOException {
    Path file = Files.write(folder.resolve("a.mtx"), bytes);
    assertThatThrownBy(() -> MatrixFiles.read(file, Notices.IGNORED))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(where, cause);
  }
}
