package sstep.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.io.file.PathUtils;
import sstep.matrix.Dense;
import sstep.support.Notices;

class FilePropertiesTest {
  private static final Notices NONE =
      message -> {
        throw new AssertionError(message);
      };

  private Path folder;
  private final List<Fuzzer> fuzzers = new ArrayList<>();

  @BeforeProperty
  void prepare() throws IOException {
    folder = Files.createTempDirectory("sstep");
    for (Fuzzer.Family family : Fuzzer.Family.values()) {
      fuzzers.add(new Fuzzer(family));
    }
  }

  @AfterProperty
  void clean() throws IOException {
    PathUtils.deleteDirectory(folder);
  }

  @Property(seed = "1", tries = 100)
  void aWrittenMatrixReadsBackExactly(
      @ForAll @IntRange(min = 1, max = 100) int n,
      @ForAll long seed,
      @ForAll @IntRange(max = 3) int format) {
    double[][] dense = Dense.random(new Random(seed), n);
    Path file = folder.resolve(List.of("a.mtx", "a.mtx.gz", "a.npz", "a.mat").get(format));
    MatrixFiles.write(Dense.sparse(dense), file);
    assertThat(Dense.of(MatrixFiles.read(file, NONE))).isDeepEqualTo(dense);
    assertThat(Dense.of(Fixtures.shared(file, NONE))).isDeepEqualTo(dense);
  }

  @Property(seed = "2", tries = 100)
  void aWrittenVectorReadsBackExactly(
      @ForAll @IntRange(min = 1, max = 60) int n,
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int format) {
    double[] vector = Dense.random(new Random(seed), n)[0];
    Path file = folder.resolve(List.of("x.mtx", "x.gz", "x.npy", "x.npz", "x.mat").get(format));
    VectorFiles.write(vector, file);
    assertThat(VectorFiles.read(file, n, NONE)).containsExactly(vector);
  }

  @Property(seed = "3", tries = 3000)
  void aMutatedFileGivesAMatrixOrAClearRefusal(@ForAll long seed, @ForAll Fuzzer.Family family)
      throws IOException {
    byte[] mutant =
        fuzzers.get(List.of(Fuzzer.Family.values()).indexOf(family)).mutant(new Random(seed));
    Statistics.label("read")
        .collect(Fuzzer.check(Files.write(folder.resolve("mutant"), mutant)))
        .coverage(
            cases -> {
              cases.check(true).percentage(p -> p > 5);
              cases.check(false).percentage(p -> p > 5);
            });
  }
}
