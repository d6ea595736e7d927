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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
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
      return median(
          repeats.stream().skip(repeats.size() / 2).mapToDouble(r -> r.get(key).asDouble()));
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

    /** The first solve, and in brackets a warm one. */
    String times() {
      return milliseconds(first("seconds"))
          + (repeats.size() > 1 ? " (" + milliseconds(seconds()) + ")" : "");
    }

    /** A warm solve of one process without its set-up, as the share of each of many ranks. */
    CostModel share() {
      return model(seconds() - warm("setup_seconds"), Exchange.EACH);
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
    List<Series> columns = onNetworks("jacobi,mixed");
    header(
        "Milliseconds to a residual of 1e-8 on two ranks: a first solve, and in brackets a warm one",
        "preconditioner | method | " + cells(columns, s -> s.matrix() + ", " + s.network()));
    for (String preconditioner : List.of("jacobi", "ic")) {
      for (String method : Stream.concat(OWN.stream(), PETSC.stream()).toList()) {
        String solver = preconditioner + "," + method;
        if (!onNetworks(solver).isEmpty()) {
          row("%s | %s | %s", preconditioner, method, cells(columns, solver, Series::times));
        }
      }
      for (String figure : List.of("mixed s", "mixed iterations", "kspcg iterations")) {
        String[] words = figure.split(" ", -1);
        String solver = preconditioner + "," + words[0];
        if (!onNetworks(solver).isEmpty()) {
          String counts = cells(columns, solver, s -> "" + (long) s.first(words[1]));
          row("%s | %s | %s", preconditioner, figure, counts);
        }
      }
    }
  }

  /** What another solver did on the network and matrix of each column. */
  private String cells(List<Series> columns, String solver, Function<Series, String> cell) {
    return cells(columns, s -> find(s.network(), s.matrix(), solver).map(cell).orElse(""));
  }

  private static String cells(List<Series> columns, Function<Series, String> cell) {
    return columns.stream().map(cell).collect(Collectors.joining(" | "));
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
        "The model against first solves, in milliseconds",
        "matrix | network | variant | latency | latencies waited | predicted | measured | ratio");
    for (Series mixed : onNetworks("jacobi,mixed")) {
      for (String solver : OWN) {
        Series far = find(mixed.network(), mixed.matrix(), "jacobi," + solver).orElse(null);
        Series near = find(NETWORKS.get(0), mixed.matrix(), "jacobi," + solver).orElse(null);
        if (far == null || near == null || near.network().equals(far.network())) {
          continue;
        }
        CostModel alone =
            near.model(near.first("seconds"), near.exchange())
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
            milliseconds(far.first("seconds")),
            far.first("seconds") / predicted);
      }
    }
  }

  private void projection() {
    header(
        "Projection, not measured: mixed s-step CG at its best s, over classical and pipelined CG",
        "rows a rank | µs an iteration: classical, pipelined, mixed at s = 2, 8, 16 | latency, µs"
            + " | beats classical from | 64 ranks | 4096 ranks");
    for (Series plain : part("alone", "2,classical")) {
      List<Series> runs =
          Stream.of("2,classical", "2,pipelined", "2,mixed", "8,mixed", "16,mixed")
              .map(solver -> find("alone", plain.matrix(), solver).orElseThrow())
              .toList();
      for (double latency : new double[] {2e-6, 25e-6}) {
        row(
            "%.0f | %s | %.0f | %s | %.1f, %.1f | %.1f, %.1f",
            plain.number("n"),
            runs.stream()
                .map(s -> "" + Math.round(1e6 * s.share().seconds() / s.number("iterations")))
                .collect(Collectors.joining(", ")),
            1e6 * latency,
            Stream.iterate(2, ranks -> ranks <= 1 << 20, ranks -> 2 * ranks)
                .filter(ranks -> speedup(runs, 0, latency, ranks) > 1)
                .findFirst()
                .map(ranks -> ranks + " ranks")
                .orElse("never"),
            speedup(runs, 0, latency, 64),
            speedup(runs, 1, latency, 64),
            speedup(runs, 0, latency, 4096),
            speedup(runs, 1, latency, 4096));
      }
    }
  }

  /** Of the best mixed run, over the classical (0) or the pipelined (1) one. */
  private static double speedup(List<Series> runs, int over, double latency, int ranks) {
    double[] times = runs.stream().mapToDouble(s -> s.share().predict(latency, ranks)).toArray();
    return times[over] / DoubleStream.of(times).skip(2).min().orElseThrow();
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
    header("Seconds of a first read, with a core for each rank", "ranks | median | each try");
    for (int ranks = 1; ranks <= 2; ranks++) {
      List<Series> tries = part("reading", "\\d," + ranks);
      if (!tries.isEmpty()) {
        row(
            "%d | %.2f | %s",
            ranks,
            median(tries.stream().mapToDouble(s -> s.first("reading_seconds"))),
            tries.stream().map(s -> Math.round(100 * s.first("reading_seconds")) / 100.0).toList());
      }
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

  private static double median(DoubleStream numbers) {
    double[] sorted = numbers.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static String milliseconds(double seconds) {
    return String.format(Locale.ROOT, seconds < 0.01 ? "%.1f" : "%.0f", 1e3 * seconds);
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
