package sstep.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sstep.job.LinearSystem;
import sstep.krylov.Outcome;
import sstep.matrix.MatrixSource;
import sstep.preconditioner.NearNullSpace;
import sstep.solver.engine.SolveSettings;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Json;
import sstep.support.Numbers;

/** PETSc's KSPCG on the same system, through a program that works as bench/petsc.sh does. */
final class Petsc implements AutoCloseable {
  private static final int MATRIX_CLASS = 1211216;
  private static final int VECTOR_CLASS = 1211214;

  private final Path program;
  private final Path file;
  private final List<String> command;
  private final NearNullSpace nearNull;
  private final PetscSetting usual;

  /**
   * Writes the system and its near-null space to a temporary file. PETSc gets a rank for each of
   * our threads.
   */
  Petsc(Path program, LinearSystem system) {
    nearNull = system.nearNull();
    List<IntToDoubleFunction> vectors =
        new ArrayList<>(List.of(system.vectors().b().get(0).byGlobalRow()));
    if (nearNull != NearNullSpace.CONSTANT) {
      IntStream.range(0, nearNull.count()).forEach(k -> vectors.add(row -> nearNull.at(row, k)));
    }
    usual = PetscSetting.like(system.settings().preconditioner(), nearNull);
    this.program = program;
    SolveSettings settings = system.settings();
    try {
      file = Files.createTempFile("sstep-", ".petsc");
      file.toFile().deleteOnExit();
      write(system.matrix(), vectors, file);
    } catch (IOException e) {
      throw FileErrors.cannot(
          "write PETSc's copy of the system in", System.getProperty("java.io.tmpdir"), e);
    }
    command =
        List.of(
            program.toAbsolutePath().toString(),
            Integer.toString(settings.threads()),
            "-f",
            file.toString(),
            "-matload_block_size",
            Integer.toString(nearNull.nodes().isConsecutive() ? nearNull.blockSize() : 1),
            "-near_null",
            Integer.toString(vectors.size() - 1),
            "-ksp_rtol",
            Numbers.exact(settings.goal().tolerance()),
            "-ksp_max_it",
            Integer.toString(settings.goal().iterations().orElse(Integer.MAX_VALUE)));
  }

  /**
   * PETSc's binary form, which is big-endian: the matrix in compressed rows, and then the vectors.
   */
  static void write(MatrixSource matrix, List<IntToDoubleFunction> vectors, Path file)
      throws IOException {
    int n = matrix.n();
    int[] lengths = new int[n];
    matrix.rows(0, n, (row, columns, values, start, end) -> lengths[row] = end - start);
    long nonzeros = Arrays.stream(lengths).asLongStream().sum();
    if (nonzeros > Integer.MAX_VALUE) {
      throw new InputException("--petsc is limited to " + Integer.MAX_VALUE + " nonzeros");
    }
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 20))) {
      for (int header : new int[] {MATRIX_CLASS, n, n, (int) nonzeros}) {
        out.writeInt(header);
      }
      for (int length : lengths) {
        out.writeInt(length);
      }
      for (int width : new int[] {Integer.BYTES, Double.BYTES}) {
        matrix.rows(
            0,
            n,
            (row, columns, values, start, end) -> {
              ByteBuffer bytes = ByteBuffer.allocate(width * (end - start));
              if (width == Integer.BYTES) {
                bytes.asIntBuffer().put(columns, start, end - start);
              } else {
                bytes.asDoubleBuffer().put(values, start, end - start);
              }
              append(out, bytes.array());
            });
      }
      for (IntToDoubleFunction vector : vectors) {
        out.writeInt(VECTOR_CLASS);
        out.writeInt(n);
        for (int row = 0; row < n; row++) {
          out.writeDouble(vector.applyAsDouble(row));
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void append(DataOutputStream out, byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The settings that stand for PETSc's best. */
  List<PetscSetting> settings() {
    return PetscSetting.settings(nearNull);
  }

  /** With the preconditioner that is most like the system's own. */
  Sample solve() {
    return solve(usual);
  }

  /** PETSc stops on its updated residual; the true one is reported beside its own verdict. */
  Sample solve(PetscSetting setting) {
    String output = run(setting);
    String line =
        output.lines().filter(text -> text.startsWith("{\"solver\"")).findFirst().orElse("");
    if (Json.parse(line.getBytes(UTF_8), program) instanceof Map<?, ?> json
        && json.get("iterations") instanceof Long iterations
        && json.get("seconds") instanceof Number seconds) {
      return new Sample(
          Boolean.TRUE.equals(json.get("converged")) ? Outcome.CONVERGED : failure(json),
          iterations.intValue(),
          0,
          0,
          json.get("true_residual") instanceof Number residual
              ? residual.doubleValue()
              : Double.NaN,
          seconds.doubleValue(),
          json.get("setup_seconds") instanceof Number setup ? setup.doubleValue() : 0);
    }
    throw new InputException(
        "--petsc: %s printed no result; it said: %s"
            .formatted(
                program,
                output
                    .lines()
                    .filter(text -> text.matches(".*\\w.*"))
                    .findFirst()
                    .orElse("nothing")));
  }

  private static Outcome failure(Map<?, ?> json) {
    return "DIVERGED_ITS".equals(json.get("reason")) ? Outcome.ITERATION_LIMIT : Outcome.BREAKDOWN;
  }

  private String run(PetscSetting setting) {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of(setting.options().split(" ")));
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      process.getOutputStream().close();
      return new String(process.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw FileErrors.cannot("run", program, e);
    }
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw FileErrors.cannot("remove", file, e);
    }
  }
}
