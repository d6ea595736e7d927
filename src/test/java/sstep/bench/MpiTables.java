package sstep.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sstep.kernel.distributed.Exchange;
import sstep.support.Names;

/** Turns the raw results of {@code bench/mpi/run.sh}, which runs this file, into Markdown. */
public final class MpiTables {
  private static final List<String> NETWORKS =
      List.of("shared-memory", "loopback-tcp", "link-2ms", "link-20ms");
  private static final List<String> OWN =
      List.of("classical", "single-reduction", "pipelined", "uniform", "mixed");
  private static final List<String> PETSC = List.of("kspcg", "kspcg-single", "ksppipecg");

  private final List<Series> all;
  private String pendingHeader = "";

  private MpiTables(List<Series> all) {
    this.all = all;
  }

  /** The repeats of one solve in one job, from the file NETWORK+MATRIX+SOLVER.json. */
  private record Series(String network, String matrix, String solver, List<JsonNode> repeats) {
    static Series read(Path file) throws IOException {
      String[] name = file.getFileName().toString().replace(".json", "").split("\\+", -1);
      try (MappingIterator<JsonNode> values =
          new ObjectMapper().readerFor(JsonNode.class).readValues(file.toFile())) {
        return new Series(name[0], name[1], name[2], values.readAll());
      }
    }

    double number(String key) {
      return repeats.get(repeats.size() - 1).get(key).asDouble();
    }

    double seconds() {
      return warm("seconds");
    }

    double first(String key) {
      return repeats.get(0).get(key).asDouble();
    }

    /** The median of the later half, when the JIT compiler has finished. */
    double warm(String key) {
      double[] later =
          repeats.stream()
              .skip(repeats.size() / 2)
              .mapToDouble(repeat -> repeat.get(key).asDouble())
              .sorted()
              .toArray();
      return (later[(later.length - 1) / 2] + later[later.length / 2]) / 2;
    }

    double eigenvalue(int k) {
      return repeats
          .get(0)
          .get("eigenvalues")
          .valueStream()
          .mapToDouble(JsonNode::asDouble)
          .sorted()
          .toArray()[k];
    }

    double perIteration() {
      return seconds() / number("iterations");
    }

    Exchange exchange() {
      return Names.choose("exchange", repeats.get(0).get("exchange").asText(), Exchange.class);
    }

    CostModel model(double seconds, Exchange exchange) {
      long iterations = (long) number("iterations");
      long reductions = (long) number("reductions");
      return switch (solver.replaceFirst(".*,", "")) {
        case "classical", "single-reduction" ->
            CostModel.classical(seconds, iterations, reductions);
        case "pipelined" -> CostModel.pipelined(seconds, reductions);
        default -> CostModel.sStep(seconds, (long) number("matvecs"), reductions, false, exchange);
      };
    }
  }

  public static void main(String[] args) throws IOException {
    List<Series> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(args[0]))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".json")).sorted().toList()) {
        all.add(Series.read(file));
      }
    }
    MpiTables tables = new MpiTables(all);
    tables.times();
    tables.eigenvalues();
    tables.model();
    tables.projection();
    tables.sharing();
    tables.reading();
    tables.iterations();
  }

  private void times() {
    header(
        "Milliseconds to a residual of 1e-8 on two ranks",
        "matrix | network | preconditioner | s | iterations | "
            + String.join(" | ", OWN)
            + " | KSPCG | single reduction | KSPPIPECG | mixed, first solve");
    for (String preconditioner : List.of("jacobi", "ic")) {
      for (Series mixed : onNetworks(preconditioner + ",mixed")) {
        row(
            "%s | %s | %s | %.0f | %.0f | %s | %s",
            mixed.matrix(),
            mixed.network(),
            preconditioner,
            mixed.number("s"),
            mixed.number("iterations"),
            Stream.concat(OWN.stream(), PETSC.stream())
                .map(solver -> find(mixed.network(), mixed.matrix(), preconditioner + "," + solver))
                .map(series -> series.map(s -> milliseconds(s.seconds())).orElse(""))
                .collect(Collectors.joining(" | ")),
            milliseconds(mixed.first("seconds")));
      }
    }
  }

  private void eigenvalues() {
    header(
        "Seconds of a first solve for the six largest eigenvalues, on two ranks",
        "matrix | network | eigs | reductions | SLEPc | ratio | the values differ by");
    for (Series ours : onNetworks("eigs")) {
      find(ours.network(), ours.matrix(), "slepc")
          .ifPresent(
              theirs ->
                  row(
                      "%s | %s | %.2f | %.0f | %.2f | %.2f | %.0e",
                      ours.matrix(),
                      ours.network(),
                      ours.seconds(),
                      ours.number("reductions"),
                      theirs.seconds(),
                      theirs.seconds() / ours.seconds(),
                      IntStream.range(0, 6)
                          .mapToDouble(k -> Math.abs(ours.eigenvalue(k) / theirs.eigenvalue(k) - 1))
                          .max()
                          .orElseThrow()));
    }
  }

  /** Takes the computation from shared memory, and the latency from the other network's job. */
  private void model() {
    header(
        "The model against the measurements, in milliseconds",
        "matrix | network | variant | latency | latencies waited | predicted | measured | ratio");
    for (Series mixed : onNetworks("jacobi,mixed")) {
      for (String solver : OWN) {
        Series far = find(mixed.network(), mixed.matrix(), "jacobi," + solver).orElse(null);
        Series near = find(NETWORKS.get(0), mixed.matrix(), "jacobi," + solver).orElse(null);
        if (far == null || near == null || near.network().equals(far.network())) {
          continue;
        }
        CostModel alone =
            near.model(near.seconds(), near.exchange())
                .withoutWaiting(near.number("latency_seconds"), 2);
        CostModel model = far.model(alone.seconds(), far.exchange());
        double predicted = model.predict(far.number("latency_seconds"), 2);
        row(
            "%s | %s | %s | %.3g | %.0f | %s | %s | %.2f",
            far.matrix(),
            far.network(),
            solver,
            1e3 * far.number("latency_seconds"),
            model.latencies(2),
            milliseconds(predicted),
            milliseconds(far.seconds()),
            far.seconds() / predicted);
      }
    }
  }

  private void projection() {
    header(
        "Projection, not measured: mixed s-step CG over classical, and over pipelined CG",
        "rows a rank | s | µs an iteration: classical, pipelined, mixed | latency, µs"
            + " | beats classical from | speed-ups on 64 ranks | on 4096 ranks");
    for (Series alone : part("alone", "mixed")) {
      double plain = find("alone", alone.matrix(), "classical").orElseThrow().perIteration();
      double piped = find("alone", alone.matrix(), "pipelined").orElseThrow().perIteration();
      // One block of a long solve, in which the set-up's collectives no longer count.
      int s = (int) alone.number("s");
      CostModel classical = CostModel.classical(s * plain, s, 2L * s);
      CostModel pipelined = CostModel.pipelined(s * piped, s);
      CostModel mixed = CostModel.sStep(s * alone.perIteration(), s, 1, false, Exchange.EACH);
      for (double latency : new double[] {2e-6, 25e-6}) {
        row(
            "%.0f | %d | %.1f, %.1f, %.1f | %.0f | %s | %.1f, %.1f | %.1f, %.1f",
            alone.number("n"),
            s,
            1e6 * plain,
            1e6 * piped,
            1e6 * alone.perIteration(),
            1e6 * latency,
            Stream.iterate(2, ranks -> ranks <= 1 << 20, ranks -> 2 * ranks)
                .filter(ranks -> mixed.breakEvenLatency(classical, ranks) < latency)
                .findFirst()
                .map(ranks -> ranks + " ranks")
                .orElse("never"),
            classical.predict(latency, 64) / mixed.predict(latency, 64),
            pipelined.predict(latency, 64) / mixed.predict(latency, 64),
            classical.predict(latency, 4096) / mixed.predict(latency, 4096),
            pipelined.predict(latency, 4096) / mixed.predict(latency, 4096));
      }
    }
  }

  private void sharing() {
    header(
        "The largest of four ranks",
        "rows | partition | own rows | ghosts | seconds to partition | heap, MB | of one process's");
    for (Series one : part("sharing", "alone")) {
      for (String partition : List.of("none", "metis", "bisection")) {
        find("sharing", one.matrix(), partition)
            .ifPresent(
                four ->
                    row(
                        "%.0f | %s | %.0f | %.0f | %.1f | %.0f | %.0f %%",
                        one.number("n"),
                        partition,
                        four.number("own_rows"),
                        four.number("ghost_rows"),
                        four.number("partitioning_seconds"),
                        four.number("peak_heap_bytes") / (1 << 20),
                        100 * four.number("peak_heap_bytes") / one.number("peak_heap_bytes")));
      }
    }
  }

  private void reading() {
    header("Seconds to read a file, with a core for each rank", "matrix | ranks | first | warm");
    for (Series run : part("reading", ".*")) {
      row(
          "%s | %s | %.2f | %.2f",
          run.matrix(), run.solver(), run.first("reading_seconds"), run.warm("reading_seconds"));
    }
  }

  private void iterations() {
    header("Iterations of classical CG", "matrix | preconditioner | 1 rank | 2 | 4 | 8");
    for (Series one : part("iterations", ".*,1")) {
      String preconditioner = one.solver().replace(",1", "");
      row(
          "%s | %s | %s",
          one.matrix(),
          preconditioner,
          Stream.of(1, 2, 4, 8)
              .map(ranks -> find("iterations", one.matrix(), preconditioner + "," + ranks))
              .map(run -> run.map(s -> "" + (long) s.number("iterations")).orElse(""))
              .collect(Collectors.joining(" | ")));
    }
  }

  private List<Series> part(String name, String solvers) {
    return all.stream()
        .filter(s -> s.network().equals(name) && s.solver().matches(solvers))
        .sorted(Comparator.comparingDouble(s -> s.number("n")))
        .toList();
  }

  private List<Series> onNetworks(String solver) {
    return all.stream()
        .filter(s -> NETWORKS.contains(s.network()) && s.solver().equals(solver))
        .sorted(
            Comparator.comparing(Series::matrix).thenComparing(s -> NETWORKS.indexOf(s.network())))
        .toList();
  }

  private Optional<Series> find(String network, String matrix, String solver) {
    return all.stream()
        .filter(s -> s.network().equals(network) && s.matrix().equals(matrix))
        .filter(s -> s.solver().equals(solver))
        .findFirst();
  }

  private static String milliseconds(double seconds) {
    return String.format(Locale.ROOT, seconds < 0.1 ? "%.1f" : "%.0f", 1e3 * seconds);
  }

  /** Printed with the first row, so that a table with none is left out. */
  private void header(String title, String columns) {
    String rule = "|---".repeat(columns.split("\\|", -1).length);
    pendingHeader = "\n" + title + "\n\n| " + columns + " |\n" + rule + "|\n";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void row(String format, Object... cells) {
    System.out.println(pendingHeader + "| " + String.format(Locale.ROOT, format, cells) + " |");
    pendingHeader = "";
  }
}
