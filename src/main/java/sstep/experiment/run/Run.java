package sstep.experiment.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sstep.basis.Basis;
import sstep.experiment.descriptor.Baseline;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.experiment.descriptor.Method;
import sstep.experiment.descriptor.VectorSpec;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioner;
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
  /** The start vector or b, with the seed of its random entries and of its repeats. */
  record Input(VectorSpec vector, long seed) {}

  /**
   * A method and its precision.
   *
   * @param basis absent for a baseline
   * @param baseline absent for an s-step method
   */
  record Variant(
      Precision precision,
      int s,
      Optional<Basis> basis,
      IntervalSpec interval,
      boolean adaptive,
      Replacement replacement,
      Scheme scheme,
      Optional<Baseline> baseline) {
    static Variant of(Baseline baseline, Format working) {
      return new Variant(
          new Precision(working, working),
          1,
          Optional.empty(),
          IntervalSpec.Named.EXACT,
          false,
          Replacement.NONE,
          Scheme.TWO_SEQUENCE,
          Optional.of(baseline));
    }

    String label() {
      return baseline.map(Names::of).orElse(precision.isUniform() ? "uniform" : "mixed");
    }

    boolean isExact() {
      return baseline.equals(Optional.of(Baseline.EXACT));
    }
  }

  /** The runs on one matrix, numbered from {@code first}. The repeats of a case are adjacent. */
  static List<Run> cross(Descriptor descriptor, String matrix, int first) {
    List<Run> runs = new ArrayList<>();
    for (Preconditioner preconditioner : descriptor.preconditioners()) {
      for (Input input : inputs(descriptor)) {
        for (Variant variant : variants(descriptor)) {
          int repeats = variant.baseline().map(descriptor::repeatsOf).orElse(descriptor.repeats());
          for (int repeat = 0; repeat < repeats; repeat++) {
            runs.add(new Run(first + runs.size(), matrix, variant, preconditioner, input, repeat));
          }
        }
      }
    }
    return runs;
  }

  static List<Input> inputs(Descriptor descriptor) {
    return descriptor.vectors().stream()
        .flatMap(vector -> descriptor.seeds().stream().map(seed -> new Input(vector, seed)))
        .toList();
  }

  Format working() {
    return variant.precision().working();
  }

  /** The cells with which every table starts. */
  Row keys() {
    return new Row()
        .put("run", number)
        .put("matrix", matrix)
        .put("variant", variant.label())
        .put("working", working().label())
        .put("gram", variant.basis().isEmpty() ? "none" : variant.precision().gram().label())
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
    if (descriptor.vectors().size() > 1) {
      cells.put(descriptor.vectorKey(), descriptor.label(input.vector()));
    }
    if (descriptor.seeds().size() > 1) {
      // A table's numbers are doubles, which would merge two large seeds.
      boolean exact = input.seed() > -(1L << 53) && input.seed() < 1L << 53;
      cells.put("seed", exact ? input.seed() : Long.toString(input.seed()));
    }
    if (descriptor.intervals().size() > 1) {
      cells.put("interval", variant.basis().isEmpty() ? "none" : variant.interval().label());
    }
    if (descriptor.method() == Method.CG) {
      cells.put("scheme", variant.basis().isEmpty() ? "none" : Names.of(variant.scheme()));
    }

    return cells;
  }

  /** The last column of every table. */
  Map<String, Object> stages() {
    return Map.of("stages", variant.precision().stagesLabel());
  }

  /** For messages. */
  String describe() {
    return "run %d (%s, %s %s, s = %d)"
        .formatted(number, matrix, variant.label(), variant.precision().label(), variant.s());
  }

  private static List<Variant> variants(Descriptor descriptor) {
    List<Variant> variants = new ArrayList<>();
    for (Baseline baseline : descriptor.allBaselines()) {
      descriptor.precisions().stream()
          .map(Precision::working)
          .distinct()
          .map(working -> Variant.of(baseline, working))
          .forEach(variants::add);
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
                          p,
                          s,
                          Optional.of(basis),
                          interval,
                          adaptive,
                          replacement,
                          scheme,
                          Optional.empty()));
                }
              }
            }
          }
        }
      }
    }
    return variants;
  }
}
