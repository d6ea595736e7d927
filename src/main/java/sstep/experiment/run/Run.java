package sstep.experiment.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sstep.basis.Basis;
import sstep.experiment.descriptor.Baseline;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.EigenTarget;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.experiment.descriptor.Method;
import sstep.experiment.descriptor.MethodParameters;
import sstep.experiment.descriptor.VectorSpec;
import sstep.kernel.RandomEntries;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.precision.Rules;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.script.Script;
import sstep.support.Names;

/**
 * One combination of a descriptor's lists.
 *
 * @param number from 1, over the whole experiment
 * @param repeat 0 has the vector as given; later ones move it by one ulp
 */
record Run(
    int number,
    String matrix,
    Variant variant,
    Preconditioner preconditioner,
    Input input,
    int repeat) {
  /**
   * What makes a problem of the matrix.
   *
   * @param vector the start vector, b or x*
   * @param seed that of random entries, the repeats and stochastic rounding
   */
  record Input(
      VectorSpec vector, long seed, VectorSpec initial, boolean equilibrate, EigenTarget target) {}

  /** A method file, with the values of the parameters that it uses. */
  record File(Script script, Map<String, Double> parameters) {}

  /**
   * A method and its precision.
   *
   * @param basis absent for a baseline
   * @param baseline absent for an s-step method
   * @param file absent for a built-in method
   */
  record Variant(
      Precision precision,
      int s,
      Optional<Basis> basis,
      IntervalSpec interval,
      boolean adaptive,
      Replacement replacement,
      Scheme scheme,
      Optional<Baseline> baseline,
      Optional<File> file) {
    static Variant of(Baseline baseline, Precision precision) {
      return new Variant(
          precision,
          1,
          Optional.empty(),
          IntervalSpec.Named.EXACT,
          false,
          Replacement.NONE,
          Scheme.TWO_SEQUENCE,
          Optional.of(baseline),
          Optional.empty());
    }

    String label() {
      return baseline
          .map(Names::of)
          .or(() -> file.map(own -> own.script().name()))
          .orElse(precision.isUniform() ? "uniform" : "mixed");
    }

    String gramLabel() {
      boolean used = file.map(own -> own.script().uses("wide")).orElse(basis.isPresent());
      return used ? precision.gram().label() : "none";
    }

    boolean usesInterval() {
      return file.map(own -> own.script().usesInterval()).orElse(basis.isPresent());
    }

    /** In an extended format, a built-in method runs as its bundled file. */
    boolean isInterpreted() {
      return file.isPresent() || precision.extended().isPresent();
    }

    /** The preconditioner as this precision applies it. */
    Preconditioner applying(Preconditioner named) {
      return named.equals(Preconditioners.JACOBI) && precision.preconditioner().isPresent()
          ? new StoredJacobi()
          : named;
    }

    boolean isExact() {
      return baseline.equals(Optional.of(Baseline.EXACT));
    }
  }

  /** The runs on one matrix, numbered from {@code first}. The repeats of a case are adjacent. */
  static List<Run> cross(Descriptor descriptor, String matrix, int first) {
    List<Run> runs = new ArrayList<>();
    List<Variant> variants =
        descriptor.rules().stream().flatMap(rules -> variants(descriptor, rules).stream()).toList();
    for (Preconditioner preconditioner : descriptor.preconditioners()) {
      for (Input input : inputs(descriptor)) {
        for (Variant variant : variants) {
          int repeats = variant.baseline().map(descriptor::repeatsOf).orElse(descriptor.repeats());
          for (int repeat = 0; repeat < repeats; repeat++) {
            runs.add(
                new Run(
                    first + runs.size(),
                    matrix,
                    variant,
                    variant.applying(preconditioner),
                    input,
                    repeat));
          }
        }
      }
    }
    return runs;
  }

  static List<Input> inputs(Descriptor descriptor) {
    List<Input> inputs = new ArrayList<>();
    for (boolean equilibrate : descriptor.problems().equilibrate()) {
      for (VectorSpec vector : descriptor.vectors()) {
        for (VectorSpec initial : descriptor.problems().initial()) {
          for (EigenTarget target : descriptor.targets()) {
            descriptor
                .seeds()
                .forEach(s -> inputs.add(new Input(vector, s, initial, equilibrate, target)));
          }
        }
      }
    }
    return inputs;
  }

  Format working() {
    return variant.precision().working();
  }

  /** That of the extended format, if {@link #working} only stores the problem. */
  String workingLabel() {
    return variant.precision().anyWorking().label();
  }

  /** Starts this run's stream of stochastic rounding, which no other repeat shares. */
  long roundingSeed() {
    return RandomEntries.bits(~input.seed(), repeat);
  }

  /** The cells with which every table starts. */
  Row keys() {
    return new Row()
        .put("run", number)
        .put("matrix", matrix)
        .put("variant", variant.label())
        .put("working", workingLabel())
        .put("gram", variant.gramLabel())
        .put("s", variant.s())
        .put("basis", variant.basis().map(Basis::label).orElse("none"))
        .put("preconditioner", preconditioner.label())
        .put("adaptive", variant.adaptive())
        .put("replacement", variant.replacement().value())
        .put("repeat", repeat);
  }

  /**
   * The cells with which every table ends: the keys that have a column only if they vary, and CG's
   * scheme.
   */
  Map<String, Object> listedKeys(Descriptor descriptor) {
    Map<String, Object> cells = new LinkedHashMap<>();
    if (descriptor.vectors().size() > 1 && !descriptor.problems().fromSolution()) {
      cells.put(descriptor.vectorKey(), descriptor.label(input.vector()));
    }
    if (descriptor.seeds().size() > 1) {
      // A table's numbers are doubles, which would merge two large seeds.
      boolean exact = input.seed() > -(1L << 53) && input.seed() < 1L << 53;
      cells.put("seed", exact ? input.seed() : Long.toString(input.seed()));
    }
    if (descriptor.intervals().size() > 1) {
      cells.put("interval", variant.usesInterval() ? variant.interval().label() : "none");
    }
    if (descriptor.method() == Method.CG) {
      cells.put(
          "scheme",
          variant.basis().isEmpty() || variant.file().isPresent()
              ? "none"
              : Names.of(variant.scheme()));
    }

    return cells;
  }

  /** The keys that come last, so that released columns keep their places. */
  Map<String, Object> lastKeys(Descriptor descriptor) {
    Rules rules = variant.precision().rules();
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("stages", variant.precision().stagesLabel());
    cells.put("rounding", Names.of(rules.rounding()));
    cells.put("summation", Names.of(rules.summation()));
    cells.put("subnormals", rules.subnormals());
    cells.put("equilibrate", input.equilibrate());
    if (descriptor.problems().fromSolution()) {
      cells.put("solution", descriptor.label(input.vector()));
    }
    if (descriptor.method() == Method.CG) {
      cells.put("initial", descriptor.initialLabel(input.initial()));
    }
    if (descriptor.method() == Method.EIGS) {
      cells.put("k", input.target().k());
      cells.put("which", Names.of(input.target().which()));
      cells.put("subspace", input.target().subspace().<Object>map(size -> size).orElse("auto"));
    }
    if (!descriptor.parameterNames().isEmpty()) {
      Map<String, Double> chosen = variant.file().map(File::parameters).orElse(Map.of());
      cells.put("parameters", MethodParameters.label(chosen));
      descriptor
          .parameterNames()
          .forEach(name -> cells.put(name, chosen.getOrDefault(name, Double.NaN)));
    }
    return cells;
  }

  /** For messages. */
  String describe() {
    return "run %d (%s, %s %s, s = %d)"
        .formatted(number, matrix, variant.label(), variant.precision().label(), variant.s());
  }

  private static List<Variant> variants(Descriptor descriptor, Rules rules) {
    List<Variant> variants = new ArrayList<>();
    for (Baseline baseline : descriptor.allBaselines()) {
      descriptor
          .precisionsOf(baseline)
          .forEach(p -> variants.add(Variant.of(baseline, p.with(rules))));
    }
    for (Basis basis : descriptor.bases()) {
      for (IntervalSpec interval : descriptor.intervals()) {
        for (int s : descriptor.s()) {
          for (boolean adaptive : descriptor.adaptive()) {
            for (Replacement replacement : descriptor.replacement()) {
              for (Scheme scheme : descriptor.schemes()) {
                for (Precision p : descriptor.precisions()) {
                  variants.add(
                      new Variant(
                          p.with(rules),
                          s,
                          Optional.of(basis),
                          interval,
                          adaptive,
                          replacement,
                          scheme,
                          Optional.empty(),
                          Optional.empty()));
                }
              }
            }
          }
        }
      }
    }
    descriptor.methods().forEach(script -> variants.addAll(variants(descriptor, rules, script)));
    return variants;
  }

  /** A file runs for each value of the keys that it uses. */
  private static List<Variant> variants(Descriptor descriptor, Rules rules, Script script) {
    List<Optional<Basis>> bases =
        script.uses("basis")
            ? descriptor.bases().stream().map(Optional::of).toList()
            : List.of(Optional.empty());
    List<IntervalSpec> intervals =
        script.usesInterval() ? descriptor.intervals() : List.of(IntervalSpec.Named.EXACT);
    List<Variant> variants = new ArrayList<>();
    for (Optional<Basis> basis : bases) {
      for (IntervalSpec interval : intervals) {
        for (int s : script.uses("s") ? descriptor.s() : List.of(1)) {
          for (Map<String, Double> parameters : descriptor.parameters().cases(script)) {
            Optional<File> file = Optional.of(new File(script, parameters));
            for (Precision p : descriptor.precisionsOf(script)) {
              variants.add(
                  new Variant(
                      p.with(rules),
                      s,
                      basis,
                      interval,
                      false,
                      Replacement.NONE,
                      Scheme.TWO_SEQUENCE,
                      Optional.empty(),
                      file));
            }
          }
        }
      }
    }
    return variants;
  }
}
