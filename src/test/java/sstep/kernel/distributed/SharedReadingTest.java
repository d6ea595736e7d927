package sstep.kernel.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.io.MatrixFiles;
import sstep.matrix.Checksum;
import sstep.matrix.MatrixSource;
import sstep.matrix.SendBuffer;
import sstep.matrix.SharedRows;
import sstep.matrix.SymmetricMatrix;
import sstep.matrix.model.DelaunayMesh;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/** Ranks that read a file together get the matrix, notices and errors of one process. */
class SharedReadingTest {
  private static final SymmetricMatrix MESH = new DelaunayMesh(30, 1).load();

  @TempDir Path folder;

  private static String outcome(Function<Notices, MatrixSource> reader) {
    List<String> said = new ArrayList<>();
    try {
      MatrixSource matrix = reader.apply(said::add);
      return Checksum.of(matrix.load()) + " " + matrix.asGiven().isSymmetric() + " " + said;
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  private static String alike(Path file) {
    String alone = outcome(notices -> MatrixFiles.read(file, notices));
    for (int ranks : new int[] {2, 5}) {
      assertThat(
              ThreadRanks.run(
                  ranks,
                  network ->
                      outcome(
                          notices ->
                              MatrixFiles.share(
                                  file, new AllToAll(network), notices, Progress.SILENT))))
          .as(file + " on " + ranks)
          .containsOnly(alone);
    }
    return alone;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void ranksComputeEachRowOfACostlyGeneratorOnce(int ranks) {
    AtomicInteger computed = new AtomicInteger();
    MatrixSource generator = counting(MESH.nonzeros(), computed);
    assertThat(
            ThreadRanks.run(
                ranks,
                network -> Checksum.of(SharedRows.keep(generator, new AllToAll(network)).load())))
        .containsOnly(Checksum.of(MESH));
    assertThat(computed).hasValue(MESH.n());
  }

  @Test
  void ranksKeepNoGeneratorThatWouldCrowdTheHeap() {
    MatrixSource large = counting(Runtime.getRuntime().maxMemory() / 24, new AtomicInteger());
    assertThat(ThreadRanks.run(2, network -> SharedRows.keep(large, new AllToAll(network))))
        .containsOnly(large);
  }

  private static MatrixSource counting(long nonzeros, AtomicInteger computed) {
    return new MatrixSource() {
      @Override
      public int n() {
        return MESH.n();
      }

      @Override
      public long estimatedNonzeros() {
        return nonzeros;
      }

      @Override
      public void rows(int from, int to, RowSink sink) {
        computed.addAndGet(to - from);
        MESH.rows(from, to, sink);
      }
    };
  }

  private List<String> lines() throws IOException {
    MatrixFiles.write(MESH, folder.resolve("a.mtx"));
    return new ArrayList<>(Files.readAllLines(folder.resolve("a.mtx")));
  }

  private Path save(List<String> lines, String end) throws IOException {
    return Files.writeString(folder.resolve("b.mtx"), String.join(end, lines) + end);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\n\n% a comment\n"})
  void eachRankParsesOnlyItsPart(String end) throws IOException {
    List<String> lines = lines();
    lines.add(1, "% a long heading ".repeat(2000));
    Path file = save(lines, end);
    assertThat(alike(file)).startsWith(Checksum.of(MESH));
    // Ranks that each parsed the whole file would send no entries.
    assertThat(
            ThreadRanks.run(
                4,
                network -> {
                  MatrixFiles.share(file, new AllToAll(network), Notices.IGNORED, Progress.SILENT);
                  return network.longestMessage();
                }))
        .allMatch(longest -> longest > MESH.nonzeros() / 16);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 3 4 x", "0.5, 3 4", "0.9, 901 4 1", "0.7, 0 1 1", "0.999, 1 1 nan"})
  void aMalformedLineIsNamedByItsNumber(double where, String line) throws IOException {
    List<String> lines = lines();
    int at = (int) (where * lines.size());
    lines.set(at, line);
    assertThat(alike(save(lines, "\n"))).contains("b.mtx:" + (at + 1) + ":");
  }

  @Test
  void whatOnlyTheWholeFileShowsIsFound() throws IOException {
    List<String> lines = lines();
    assertThat(alike(save(lines.subList(0, lines.size() - 1), "\n"))).contains("fewer entries");
    List<String> commas = new ArrayList<>(lines);
    commas.replaceAll(line -> line.replace('.', ','));
    assertThat(alike(save(commas, "\n"))).contains("commas are read as decimal points");
    commas.set(9, lines.get(9));
    assertThat(alike(save(commas, "\n"))).contains("ambiguous");
    lines.set(5, lines.get(lines.size() - 1));
    assertThat(alike(save(lines, "\n"))).contains("more than once");
    lines.add("1 1 1");
    assertThat(alike(save(lines, "\n"))).contains("more entries");
  }

  @Test
  void roundingInOneRanksRowsIsReportedByAll() throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of("%%MatrixMarket matrix coordinate real general", "900 900 " + MESH.nonzeros()));
    MESH.rows(
        0,
        MESH.n(),
        (row, columns, values, start, end) -> {
          for (int k = start; k < end; k++) {
            double value = row > 850 && columns[k] > row ? (float) values[k] : values[k];
            lines.add((row + 1) + " " + (columns[k] + 1) + " " + value);
          }
        });
    assertThat(alike(save(lines, "\n"))).contains("differ by rounding");
  }

  @Test
  void readsPetscsBinaryFilesAndThoseWithoutParts() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(16 + 4 * MESH.n() + 12 * MESH.nonzeros());
    bytes.putInt(1211216).putInt(MESH.n()).putInt(MESH.n()).putInt(MESH.nonzeros());
    MESH.rows(0, MESH.n(), (row, columns, values, start, end) -> bytes.putInt(end - start));
    Arrays.stream(MESH.columns()).forEach(bytes::putInt);
    Arrays.stream(MESH.values()).forEach(bytes::putDouble);
    assertThat(alike(Files.write(folder.resolve("a.bin"), bytes.array())))
        .startsWith(Checksum.of(MESH));
    bytes.putDouble(bytes.limit() - 80, Double.NaN);
    assertThat(alike(Files.write(folder.resolve("b.bin"), bytes.array())))
        .contains("position " + (MESH.nonzeros() - 10));
    for (String name : List.of("a.mtx.gz", "a.npz")) {
      MatrixFiles.write(MESH, folder.resolve(name));
      assertThat(alike(folder.resolve(name))).startsWith(Checksum.of(MESH));
    }
  }

  /** Two ranks have two blocks each, and five have one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void manyRowsAreAssembledInBlocks(boolean bothTriangles) throws IOException {
    int n = 65_539;
    List<String> lines = new ArrayList<>();
    for (int row = 1; row <= n; row++) {
      int other = 1 + (int) (7919L * row % n);
      lines.add(row + " " + row + " 9");
      lines.add(Math.max(row, other) + " " + Math.min(row, other) + " 0." + row);
      if (bothTriangles && other != row) {
        lines.add(Math.min(row, other) + " " + Math.max(row, other) + " 0." + row);
      }
    }
    String banner = "%%MatrixMarket matrix coordinate real ";
    String size = n + " " + n + " " + lines.size();
    lines.addAll(0, List.of(banner + (bothTriangles ? "general" : "symmetric"), size));
    assertThat(alike(save(lines, "\n"))).matches("\\p{XDigit}{32} true .*");
  }

  @Test
  void parcelsOfAnyLengthArrive() {
    int[] lengths = {
      0,
      1,
      SendBuffer.CHUNK / 3,
      SendBuffer.CHUNK / 3 + 1,
      SendBuffer.CHUNK,
      25 * SendBuffer.CHUNK + 1
    };
    ThreadRanks.run(
        3,
        network -> {
          SendBuffer[] outgoing = SendBuffer.forEach(3);
          for (int peer = 0; peer < 3; peer++) {
            IntStream.range(0, lengths[(2 * network.rank() + peer) % 6])
                .forEach(outgoing[peer]::add);
          }
          SendBuffer[] incoming = new AllToAll(network).exchange(outgoing);
          for (int peer = 0; peer < 3; peer++) {
            int count = 0;
            while (incoming[peer].hasNext() && incoming[peer].next() == count) {
              count++;
            }
            assertThat(count).isEqualTo(lengths[(2 * peer + network.rank()) % 6]);
          }
          return null;
        });
  }
}
