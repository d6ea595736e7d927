package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.matrix.Dense;
import sstep.support.InputException;
import sstep.support.Notices;

/** One matrix and one vector, as other programs' own writers save them. */
class WrittenTest {
  @TempDir Path folder;

  private static void assertMatrix(Path file) {
    assertThat(Dense.of(MatrixFiles.read(file, Notices.IGNORED))).isDeepEqualTo(Fixtures.matrix());
    assertThat(Dense.of(Fixtures.shared(file, Notices.IGNORED))).isDeepEqualTo(Fixtures.matrix());
  }

  private static void assertVector(Path file) {
    assertThat(VectorFiles.read(file, 5, Notices.IGNORED)).containsExactly(Fixtures.vector());
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(Fixtures.written(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hypre1_A.00000",
        "hypre2_A",
        "hypre2_A.00001",
        "hypre2_one_A.00000",
        "numpy_A.npy",
        "numpy_A_big_endian.npy",
        "numpy_arrays.npz",
        "octave.txt",
        "octave_all.txt:F",
        "octave_struct.txt",
        "octave_ascii.txt",
        "octave4.mat",
        "octave6.mat",
        "octave7.mat",
        "octave7.mat:A",
        "petsc2.bin",
        "petsc2.m",
        "petsc_dense1.bin",
        "petsc_dense1.m",
        "petsc_dview2.txt",
        "petsc_sbaij1.bin",
        "scipy.hb",
        "scipy.mat",
        "scipy4.mat",
        "scipy_bsr.npz",
        "scipy_bsr_blocks.npz",
        "scipy_coo.npz",
        "scipy_csc.npz",
        "scipy_csr.npz",
        "scipy_dia.npz"
      })
  void readsTheMatrix(String name) {
    assertMatrix(Fixtures.written(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hypre1_b.00000",
        "hypre2_b",
        "hypre2_one_b.00001",
        "hypre2_par_b.0",
        "numpy_b.npy",
        "numpy_arrays.npz",
        "octave.txt",
        "octave_all.txt:sb",
        "octave_struct.txt",
        "octave4.mat",
        "octave6.mat",
        "octave7.mat",
        "octave7.mat:Problem.b",
        "petsc2.bin",
        "petsc2.bin:vec1",
        "petsc2.m",
        "petsc_both1.txt",
        "petsc_dense1.bin",
        "petsc_index2.txt",
        "petsc_vec2.txt",
        "scipy.mat",
        "scipy4.mat",
        "scipy_vector.npz",
        "scipy_vector_csr.npz"
      })
  void readsTheVector(String name) {
    assertVector(Fixtures.written(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "petsc_both1.txt | keeps only six digits; write the matrix with -mat_view",
        "numpy_pickle.npy | scipy.sparse.save_npz",
        "numpy_b.npy | not square: 5 x 1",
        "numpy_A.npy:A | leave out ':A'",
        "octave_all.txt | more than one square matrix: c{2} (2 x 2), D (2 x 2), i (2 x 2), l (5 x 5)",
        "octave7.mat:K | no array named 'K'; there are Problem.A (5 x 5), Problem.b (5 x 1)"
      })
  void refuses(String name, String cause) {
    assertThatThrownBy(() -> MatrixFiles.read(Fixtures.written(name), Notices.IGNORED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void octavesOtherTypesKeepTheirValues() {
    assertThat(block("D", 2)).isDeepEqualTo(new double[][] {{3, 0}, {0, 3}});
    assertThat(block("i", 2)).isDeepEqualTo(new double[][] {{1, 3}, {2, 4}});
    assertThat(block("c{2}", 2)).isDeepEqualTo(new double[][] {{1, 3}, {2, 4}});
    assertThat(block("r", 5)).isDeepEqualTo(new double[][] {{1, 2, 3, 4, 5}});
    assertThatThrownBy(() -> block("z", 2)).hasMessageContaining("complex");
  }

  private static double[][] block(String name, int n) {
    return VectorFiles.readColumns(Fixtures.written("octave_all.txt:" + name), n, Notices.IGNORED);
  }

  @Test
  void sciPysExponentsOfThreeDigitsMayTouch() {
    double[][] a = Dense.of(MatrixFiles.read(Fixtures.written("scipy3.hb"), Notices.IGNORED));
    assertThat(a[0]).containsExactly(1, -1.3 * 1e-120, 0, 0.45 * 1e-120, 0);
    assertThat(a[2][2]).isEqualTo(1e200);
  }

  @Test
  void petscsWidthsAreFoundFromTheFile() throws IOException {
    for (boolean single : new boolean[] {false, true}) {
      ByteBuffer file = ByteBuffer.allocate(200);
      LongStream.of(1211216, 2, 2, 3, 2, 1, 0, 1, 1).forEach(file::putLong);
      for (double value : new double[] {4, -1, 3}) {
        file = single ? file.putFloat((float) value) : file.putDouble(value);
      }
      Path path = Files.write(folder.resolve("A"), Arrays.copyOf(file.array(), file.position()));
      assertThat(Dense.of(MatrixFiles.read(path, Notices.IGNORED)))
          .isDeepEqualTo(new double[][] {{4, -1}, {-1, 3}});
    }
  }

  @Test
  void appendedObjectsAreListedAndPickedByNumber() throws IOException {
    Path file = Files.write(folder.resolve("two"), bytes("petsc2.bin"));
    Files.write(file, bytes("petsc_dense1.bin"), StandardOpenOption.APPEND);
    assertThatThrownBy(() -> VectorFiles.read(file, 5, Notices.IGNORED))
        .hasMessageContaining("vec1 (5 x 1), vec2 (5 x 1); pick one, as in " + file + ":vec1");
    assertVector(folder.resolve("two:vec2"));
    assertMatrix(folder.resolve("two:mat2"));
  }

  @Test
  void aMissingRankIsNamed() throws IOException {
    Path first = Files.write(folder.resolve("A.00000"), bytes("hypre2_A.00000"));
    assertThatThrownBy(() -> MatrixFiles.read(first, Notices.IGNORED))
        .hasMessageContaining("missing: A.00001");
    Path stale = Files.write(folder.resolve("B.00001"), bytes("hypre2_A.00001"));
    Files.write(folder.resolve("B.00000"), bytes("hypre1_A.00000"));
    assertThatThrownBy(() -> MatrixFiles.read(stale, Notices.IGNORED))
        .hasMessageContaining("left from another run");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"numpy_A.npy", "scipy_csr.npz", "scipy4.mat", "octave7.mat", "petsc_sbaij1.bin"})
  void aBinaryFileCutAnywhereNeverGivesAnotherMatrix(String name) throws IOException {
    byte[] whole = bytes(name);
    int refused = 0;
    for (int length = 0; length < whole.length; length += 3) {
      try {
        assertMatrix(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length)));
      } catch (InputException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(whole.length / 3 - 3);
  }

  @Test
  void binaryFilesAndMembersReadThroughAnyPacking() throws IOException {
    for (String name : List.of("numpy_A.npy", "scipy.mat", "petsc2.bin", "octave.txt")) {
      assertMatrix(Files.write(folder.resolve("packed"), Fixtures.gzip(bytes(name))));
    }
    String[] members = {"K/K.mtx", Fixtures.text("clean.mtx"), "K/K_b.mtx", "1.5 0 -2 0.1 7e-3"};
    Files.write(folder.resolve("K.tgz"), Fixtures.gzip(Fixtures.tar(members)));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("K.zip")))) {
      for (int k = 0; k < members.length; k += 2) {
        zip.putNextEntry(new ZipEntry(members[k]));
        zip.write(members[k + 1].getBytes(UTF_8));
      }
    }
    for (String archive : List.of("K.tgz", "K.zip")) {
      assertMatrix(folder.resolve(archive));
      assertVector(folder.resolve(archive + ":K_b.mtx"));
    }
  }

  @Test
  void aFlippedBitInAnNpzIsFoundByItsChecksum() throws IOException {
    byte[] archive = bytes("scipy_bsr_blocks.npz");
    byte[] value = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(12.625).array();
    archive[new String(archive, ISO_8859_1).indexOf(new String(value, ISO_8859_1)) + 5] ^= 1;
    Path file = Files.write(folder.resolve("a.npz"), archive);
    assertThatThrownBy(() -> MatrixFiles.read(file, Notices.IGNORED))
        .hasMessageContaining("checksum");
  }

  @Test
  void aSmallMatFileCannotClaimTheHeap() throws IOException {
    // The dimensions and the size of the values of F, and then the dimensions of a struct.
    for (int offset : new int[] {160, 180}) {
      ByteBuffer file = ByteBuffer.wrap(bytes("octave6.mat")).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(
              Fuzzer.check(Files.write(folder.resolve("a"), file.putInt(offset, 1 << 30).array())))
          .isFalse();
    }
    ByteBuffer file = ByteBuffer.wrap(bytes("octave6.mat")).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(144, 2).putInt(160, 1 << 28);
    assertThat(Fuzzer.check(Files.write(folder.resolve("a"), file.array()))).isFalse();
  }

  @Test
  void rightHandSidesFollowAHarwellBoeingMatrix() {
    assertThat(VectorFiles.read(Fixtures.path("with_rhs.rsa"), 5, Notices.IGNORED))
        .containsExactly(3.9, 8.66922, 3.50672, 2.71289, 1.0188);
  }

  @Test
  void abaqussLoadsTakeTheRowsOfTheStiffnessBesideThem() throws IOException {
    Files.writeString(folder.resolve("job_STIF1.mtx"), PrintedTest.abaqus());
    String loads =
        "** Assembled nodal loads\n*CLOAD, REAL\n12,3, 7e-3\n-1,2, 1.5\n7,2, -2\n12,1, 0.1\n";
    assertVector(Files.writeString(folder.resolve("job_LOAD1.mtx"), loads));
  }

  @Test
  void dealIIsBlockWriteReads() throws IOException {
    ByteBuffer file = ByteBuffer.allocate(44).order(ByteOrder.LITTLE_ENDIAN);
    file.put("5\n[".getBytes(UTF_8));
    Arrays.stream(Fixtures.vector()).forEach(file::putDouble);
    assertVector(Files.write(folder.resolve("b"), file.put((byte) ']').array()));
  }

  @ParameterizedTest
  @CsvSource({
    "F2, 3c00, 1",
    "F2, c580, -5.5",
    "F2, 0001, 0x1p-24",
    "U1, ff, 255",
    "I2, fffe, -2",
    "U8, ffffffffffffffff, 0x1p64"
  })
  void narrowAndUnsignedNumbersKeepTheirValues(NumberType type, String hex, String value) {
    assertThat(type.read(ByteBuffer.wrap(HexFormat.of().parseHex(hex))))
        .isEqualTo(Double.parseDouble(value));
  }
}
