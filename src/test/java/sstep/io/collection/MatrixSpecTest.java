package sstep.io.collection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.matrix.Strakos;
import sstep.support.InputException;

class MatrixSpecTest {
  @TempDir Path base;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Strakoš | strakos",
        "strakos: n=100, RHO=.8 | strakos:rho=0.8",
        "strakos:lambda_max=1e3,n=4.8e1 | strakos:n=48,lambda-max=1000",
        "strakos:n=1_000,lambda-min=10^-2,lambda-max=1D3 | strakos:n=1000,lambda-min=0.01,lambda-max=1000",
        "poisson2d | poisson2d:grid=100",
        "Poisson_3D:points=27,grid=8 | poisson3d:grid=8,points=27",
        "hb/NOS4 | nos4",
        "Boeing/bcsstk38 | bcsstk38",
        "https://sparse.tamu.edu/MM/HB/nos7.tar.gz | nos7",
        "data/K.mtx.gz | K",
        "K.v2.tar.gz | K.v2"
      })
  void hasALabelAndParsesBack(String text, String label) {
    MatrixSpec spec = MatrixSpec.parse(text, base);
    assertThat(spec.label()).isEqualTo(label);
    assertThat(MatrixSpec.parse(spec.text(), base.resolve("elsewhere"))).isEqualTo(spec);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strakos:roh=0.5 | did you mean 'rho'",
        "poison2d:grid=5 | did you mean 'poisson2d'",
        "strakos:rho=0,8 | is not name=value",
        "strakos:n=5,n=6 | given twice",
        "strakos:n=2.5 | whole number",
        "strakos:rho=NaN | range of fp64",
        "strakos:lambda-min=1e-400 | range of fp64",
        "strakos:n=1.000 | ambiguous",
        "strakos:rho=1.5 | at most 1",
        "strakos:lambda-min=200 | must not exceed",
        "strakos:n=1e30 | from 1 to 2147483638",
        "poisson3d:grid=100000 | limit of 1290",
        "poisson2d:points=7 | 5 or 9",
        "https://example.org/a.mtx | download the file"
      })
  void refuses(String text, String cause) {
    assertThatThrownBy(() -> MatrixSpec.parse(text, base))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void parametersReachTheGenerator() {
    MatrixSpec spec =
        MatrixSpec.generator(
            "strakos",
            Map.of("n", "48", "lambda-min", "0.1", "lambda_max", "1000", "rho", "0.8"),
            Path.of(""));
    assertThat(((MatrixSpec.Generated) spec).source()).isEqualTo(new Strakos(48, 0.1, 1000, 0.8));
  }

  @Test
  void aFileThatExistsComesBeforeANameAndWindowsSeparatorsWork() throws IOException {
    Path file = Files.createFile(Files.createDirectory(base.resolve("HB")).resolve("nos4"));
    assertThat(MatrixSpec.parse("HB/nos4", base)).isEqualTo(new MatrixSpec.File(file));
    assertThat(MatrixSpec.parse(".\\HB\\nos4", base)).isEqualTo(new MatrixSpec.File(file));
    assertThat(MatrixSpec.parse("../nos4", base)).isInstanceOf(MatrixSpec.File.class);
  }
}
