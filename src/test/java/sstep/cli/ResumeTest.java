package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.support.Digest;
import sstep.testing.Jvm;

class ResumeTest {
  private static final String SWEEP =
      "run --method cg --matrix strakos:n=24 --matrix poisson2d:grid=5 --iterations 150 --repeats 2 --name r";

  @TempDir Path dir;

  /** Every file under a folder, hidden ones too, with a digest of its bytes. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(folder.relativize(file).toString(), new Digest().add(file).text());
      }
    }
    return files;
  }

  private Invocation run(Object... parts) {
    Invocation ran = Invocation.of(parts);
    assertThat(ran.exit()).as(ran.err()).isZero();
    return ran;
  }

  private static long finished(Path folder) {
    return Stream.ofNullable(folder.resolve(".unfinished").toFile().list())
        .flatMap(Stream::of)
        .filter(name -> name.endsWith(".json"))
        .count();
  }

  @Test
  void aSweepThatIsKilledAtRandomMomentsEndsWithTheSameBytes() throws Exception {
    String sweep = SWEEP + " --s 2..9 --only *.csv --out";
    run(sweep, dir.resolve("whole"));
    run(SWEEP + " --s 10 --only *.csv --out", dir);
    Path folder = dir.resolve("r");
    Map<String, String> earlier = contents(folder);
    Random random = new Random(23);
    for (int kill = 0; kill < 2; kill++) {
      long moment = finished(folder) + 2 + random.nextInt(12);
      Process process =
          Jvm.sstep("-XX:TieredStopAtLevel=1", (sweep + " . --resume").split(" "))
              .directory(dir.toFile())
              .redirectErrorStream(true)
              .redirectOutput(dir.resolve("log").toFile())
              .start();
      while (process.isAlive() && finished(folder) < moment) {
        Thread.sleep(1);
      }
      assertThat(process.destroyForcibly().waitFor())
          .as(Files.readString(dir.resolve("log")))
          .isNotZero();
      assertThat(contents(folder)).containsAllEntriesOf(earlier);
    }
    // The kill may have cut the last runs short, one on each thread, but no others.
    assertThat(run(sweep, dir, "--resume").err())
        .containsPattern("r: ([5-9]|\\d\\d) of 68 runs were reused");
    assertThat(contents(folder)).isEqualTo(contents(dir.resolve("whole/r")));
    assertThat(folder.resolve(".unfinished")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method cg --measure ritz --export --preconditioner none,ic,polynomial:2 --s 2,4|--s 2,3,4|15 of 21",
        "--method cg --s 3 --precision fp16/fp32 --rounding stochastic --repeats 1|--repeats 3|2 of 6",
        "--method cg --s 3 --rhs random --seed 5|--seed 4,5|3 of 6",
        "--method lanczos --measure paige --start random --s 2..4|--s 2..5|6 of 8",
        "--method cg --s 2 --methods deep-pipelined,cg --parameters l=1|--parameters l=1,2|5 of 6",
        "--method cg --s 2 --precision dd/dd --methods cg|--methods meurant,cg|3 of 4",
        "--method eigs --s 2 --k 2|--k 1,2|3 of 6"
      })
  void aLongerListCostsOnlyItsNewRuns(String first, String change, String reused)
      throws IOException {
    String common = "run --matrix poisson2d:grid=5 --iterations 20 --name r --only *.csv,*.mat ";
    String second = first.replaceFirst("--\\S+ \\S+$", change);
    run(common + first, "--out", dir);
    assertThat(run(common + second, "--resume --out", dir).err()).contains(reused);
    run(common + second, "--out", dir.resolve("fresh"));
    assertThat(contents(dir.resolve("r"))).isEqualTo(contents(dir.resolve("fresh/r")));
  }

  @Test
  void nothingIsReusedThatCouldDiffer() throws IOException {
    Path file = dir.resolve("e.yaml");
    String yaml =
        "{method: cg, matrix: A.mtx, rhs: '{matrix}_b.txt', initial: x.txt, s: 2, basis: {name: own, g: 2}, iterations: 5, preconditioner: amg, near-null-space: z.txt}";
    Map<String, String> files =
        Map.of(
            "e.yaml",
            yaml,
            "A.mtx",
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 4\n2 1 1\n2 2 5\n3 3 7\n",
            "A_b.txt",
            "1\n2\n7\n",
            "x.txt",
            "1\n0\n7\n",
            "z.txt",
            "1\n1\n7\n");
    for (Map.Entry<String, String> one : files.entrySet()) {
      Files.writeString(dir.resolve(one.getKey()), one.getValue());
    }
    Supplier<String> resume = () -> run("run", file, "--resume --only *.csv --out", dir).err();
    assertThat(resume.get()).contains("0 of 3");
    assertThat(resume.get()).contains("3 of 3");
    for (String name : List.of("A.mtx", "A_b.txt", "x.txt", "z.txt")) {
      edit(dir.resolve(name), "7\n", "8\n");
      assertThat(resume.get()).as(name).contains("0 of 3");
    }
    edit(file, "iterations: 5", "iterations: 6");
    assertThat(resume.get()).contains("0 of 3");
    edit(file, "g: 2", "g: 3");
    assertThat(resume.get()).contains("1 of 3");
    edit(dir.resolve("e/manifest.json"), "\"build\": \"", "\"build\": \"0.0");
    assertThat(resume.get()).contains("another version", "0 of 3");
    Files.writeString(dir.resolve("own.m"), "x = x0; step(x + M(b)/7, b);");
    edit(file, "s: 2,", "s: 2, methods: own.m,");
    assertThat(resume.get()).contains("3 of 4");
    edit(dir.resolve("own.m"), "7", "8");
    assertThat(resume.get()).contains("3 of 4");
    Map<String, String> right = contents(dir.resolve("e"));
    assertThat(resume.get()).contains("4 of 4");
    edit(dir.resolve("e/summary.csv"), ",mixed,fp64,", ",mixed,fp32,");
    assertThat(resume.get()).contains("3 of 4");
    assertThat(contents(dir.resolve("e"))).isEqualTo(right);
  }

  private static void edit(Path file, String from, String to) throws IOException {
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  @Test
  void aKillWhileTheFilesAreMovedIsMended() throws IOException {
    String sweep = SWEEP + " --s 2 --only *.csv --out";
    run(sweep, dir);
    Path folder = dir.resolve("r");
    Map<String, String> whole = contents(folder);
    Files.writeString(
        folder.resolve(".sstep.moving"), "history.csv\nsummary.csv\nrhs-1.mtx\nrhs-2.mtx");
    assertThat(Invocation.of("table", folder).err()).contains("--resume");
    Files.delete(folder.resolve("manifest.json"));
    run(sweep, dir, "--resume");
    assertThat(contents(folder)).isEqualTo(whole);
  }

  @Test
  void anInputInsideTheFolderStays() throws IOException {
    String small = "run --method cg --matrix strakos:n=8 --name r --only *.csv --out";
    run(small, dir);
    Path input = dir.resolve("r/rhs.mtx");
    String before = Files.readString(input);
    run(small, dir, "--solution", input);
    assertThat(input).hasContent(before);
  }
}
