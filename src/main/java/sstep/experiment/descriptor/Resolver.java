package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sstep.io.FilePart;
import sstep.io.collection.MatrixSpec;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.precision.Precision;
import sstep.precision.Rounding;
import sstep.precision.Rules;
import sstep.precision.SummationMethod;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.Names;
import sstep.support.Notices;

/** Joins a file's keys, the options and the defaults into a descriptor, and checks the whole. */
final class Resolver {
  private static final Set<Precision> FAST_PAIRS = Set.of(Precision.UNIFORM, Precision.MIXED);

  private final Map<Key<?>, Node> given = new HashMap<>();
  private final Set<Key<?>> fromOptions;
  private final Origin origin;
  private final Method method;

  private Resolver(Node.Mapping file, Overrides overrides, Notices notices) {
    origin = file.origin();
    fromOptions = overrides.values().keySet();
    for (Node.Entry entry : file.entries()) {
      if (!entry.name().equals("$schema")) {
        given.put(key(entry.key()), entry.value());
      }
    }
    if (given.get(Keys.TITLE) instanceof Node.Scalar title && title.text().isBlank()) {
      given.remove(Keys.TITLE);
    }
    // rhs and solution say the same thing, so an option of one replaces the file's other.
    if (fromOptions.contains(Keys.RHS) || fromOptions.contains(Keys.SOLUTION)) {
      given.keySet().removeAll(List.of(Keys.RHS, Keys.SOLUTION));
    }
    given.putAll(overrides.values());
    method = Keys.METHOD.read(required(given, Keys.METHOD, origin));
    for (Key<?> key : Keys.ALL) {
      Node value = given.get(key);
      if (value != null && !key.appliesTo(method)) {
        if (fromOptions.contains(key) || !fromOptions.contains(Keys.METHOD)) {
          throw value.origin().error(misfit(key, method));
        }
        notices.notice(
            "%s: %s is left out, since it does not apply to %s"
                .formatted(origin.source(), key.name(), method.title()));
        given.remove(key);
      }
    }
    if (method == Method.EIGS) {
      // The eigensolver has no choice of these, and its tables say what it does.
      given.put(Keys.BASIS, new Node.Scalar("scaled-chebyshev", origin));
      given.put(Keys.ADAPTIVE, new Node.Scalar("true", origin));
      given.put(Keys.START, new Node.Scalar("random", origin));
    }
  }

  /** {@code stem} is the file's name without its extension, or empty where there is no file. */
  static Descriptor resolve(
      Node root, Optional<String> stem, Overrides overrides, Notices notices) {
    if (root instanceof Node.Mapping mapping) {
      return new Resolver(mapping, overrides, notices).resolve(stem, notices);
    }
    String found = Typed.isNone(root) ? "the descriptor is empty" : "this is not a descriptor";
    throw root.origin()
        .error(found + "; write a key a line, such as 'method: cg' and 'matrix: strakos'");
  }

  private static Key<?> key(Node.Scalar typed) {
    return typed.origin().place(() -> Names.choose("key", typed.text(), Keys.ALL, Key::name));
  }

  private static Node required(Map<Key<?>, Node> given, Key<?> key, Origin origin) {
    Node node = given.get(key);
    if (node == null) {
      String how = origin.line() > 0 ? "the key '" + key.name() + "'" : "--" + key.name();
      throw origin.error(how + " is missing: " + key.description());
    }
    return node;
  }

  private static String misfit(Key<?> key, Method method) {
    String instead =
        method == Method.EIGS
            ? ""
            : key == Keys.START
                ? "; its vector is rhs"
                : key == Keys.RHS ? "; its vector is start" : "";
    return key.name() + " does not apply to " + method.title() + instead;
  }

  private <T> T get(Key<T> key) {
    Optional<String> fallback = given.containsKey(key) ? Optional.empty() : key.fallback(method);
    return key.read(
        fallback.isPresent()
            ? new Node.Scalar(fallback.get(), origin)
            : required(given, key, origin));
  }

  private Origin originOf(Key<?> key) {
    Node node = given.get(key);
    return node == null ? origin : node.origin();
  }

  private Descriptor resolve(Optional<String> stem, Notices notices) {
    Steps steps = get(Keys.S);
    Descriptor unnamed =
        new Descriptor(
            "",
            "",
            method,
            get(Keys.MATRIX),
            steps.values(),
            steps.sweep(),
            get(Keys.BASIS),
            get(Keys.PRECISION),
            rules(),
            get(Keys.CLASSICAL),
            baselines(notices),
            get(Keys.METHODS),
            get(Keys.PARAMETERS),
            get(Keys.ITERATIONS),
            get(Keys.TOLERANCE),
            get(Keys.THRESHOLDS),
            get(vectorKey()),
            new Problems(get(Keys.EQUILIBRATE), vectorKey() == Keys.SOLUTION, get(Keys.INITIAL)),
            get(Keys.SEED),
            get(Keys.INTERVAL),
            measures(notices),
            get(Keys.EXPORT),
            get(Keys.REPEATS),
            get(Keys.PRECONDITIONER),
            nearNull(notices),
            get(Keys.ADAPTIVE),
            get(Keys.REPLACEMENT),
            get(Keys.SCHEME),
            EigenTarget.cross(get(Keys.K), get(Keys.WHICH), get(Keys.SUBSPACE), origin),
            get(Keys.KERNELS),
            get(Keys.FIGURE));
    InterpretedRuns.check(unnamed, this::originOf, notices);
    check(unnamed);
    return named(unnamed, stem);
  }

  private List<Rules> rules() {
    List<Rules> rules = new ArrayList<>();
    for (Rounding rounding : get(Keys.ROUNDING)) {
      for (SummationMethod summation : get(Keys.SUMMATION)) {
        get(Keys.SUBNORMALS).forEach(kept -> rules.add(new Rules(rounding, summation, kept)));
      }
    }
    return List.copyOf(rules);
  }

  private Key<List<VectorSpec>> vectorKey() {
    if (!given.containsKey(Keys.SOLUTION)) {
      return method == Method.CG ? Keys.RHS : Keys.START;
    }
    if (given.containsKey(Keys.RHS)) {
      throw originOf(Keys.SOLUTION).error("solution makes b = Ax, so give either it or rhs");
    }
    return Keys.SOLUTION;
  }

  private NearNullSpec nearNull(Notices notices) {
    Optional<Integer> size = get(Keys.BLOCK_SIZE);
    Optional<Path> nodes = get(Keys.COORDINATES);
    Optional<Path> vectors = get(Keys.NEAR_NULL_SPACE);
    NearNullSpec spec =
        originOf(Keys.COORDINATES)
            .place(() -> new NearNullSpec(size, nodes, vectors, get(Keys.NODE_MAP)));
    if (!spec.equals(NearNullSpec.NONE)
        && !get(Keys.PRECONDITIONER).contains(Preconditioners.AMG)) {
      notices.notice(NearNullSpec.UNUSED);
    }
    return spec;
  }

  /** Like a key, a file's measure gives way to a method that an option has changed. */
  private Set<Measure> measures(Notices notices) {
    Set<Measure> measures = EnumSet.noneOf(Measure.class);
    for (Measure measure : get(Keys.MEASURE)) {
      String name = "measure " + Names.of(measure);
      if (measure.appliesTo(method)) {
        measures.add(measure);
      } else if (fromOptions.contains(Keys.MEASURE) || !fromOptions.contains(Keys.METHOD)) {
        throw originOf(Keys.MEASURE)
            .error(
                name
                    + " does not apply to "
                    + method.title()
                    + (method == Method.CG ? ", which takes ritz, greenbaum and estimates" : ""));
      } else {
        notices.notice(
            origin.source()
                + ": "
                + name
                + " is left out, since it does not apply to "
                + method.title());
      }
    }
    return Collections.unmodifiableSet(measures);
  }

  /** Likewise a baseline. */
  private List<Baseline> baselines(Notices notices) {
    List<Baseline> baselines = new ArrayList<>();
    for (Baseline baseline : get(Keys.BASELINES)) {
      String name = "baseline " + Names.of(baseline);
      if (baseline.appliesTo(method)) {
        baselines.add(baseline);
      } else if (fromOptions.contains(Keys.BASELINES) || !fromOptions.contains(Keys.METHOD)) {
        throw originOf(Keys.BASELINES).error(name + " is for CG; Lanczos takes exact");
      } else {
        notices.notice(origin.source() + ": " + name + " is left out, since it is for CG");
      }
    }
    return List.copyOf(baselines);
  }

  private void check(Descriptor descriptor) {
    for (Measure measure : descriptor.measures()) {
      if (descriptor.iterations() > measure.mostIterations()) {
        throw originOf(Keys.MEASURE)
            .error(
                "%d iterations are past the limit of %d for measure %s; take fewer"
                    .formatted(
                        descriptor.iterations(), measure.mostIterations(), Names.of(measure)));
      }
    }
    if (descriptor.intervals().contains(IntervalSpec.Named.RITZ) && method != Method.CG) {
      throw originOf(Keys.INTERVAL)
          .error("interval ritz is for CG; Lanczos takes exact, estimated or [low, high]");
    }
    for (Precision precision : descriptor.precisions()) {
      if (descriptor.kernels() == Kernels.FAST && !FAST_PAIRS.contains(precision)) {
        throw originOf(Keys.KERNELS)
            .error(
                "the fast kernels serve fp64/fp64 (uniform) and fp64/dd (mixed), not %s; use the reference kernels for it"
                    .formatted(precision.label()));
      }
    }
    if (descriptor.baselines().contains(Baseline.EXACT)
        && descriptor.preconditioners().stream().anyMatch(Preconditioner::hasInverse)) {
      throw originOf(Keys.BASELINES)
          .error("the exact baseline takes no preconditioner but jacobi, for the others round");
    }
    if (descriptor.replacement().contains(Replacement.CARSON_DEMMEL)
        && !descriptor.schemes().equals(List.of(Scheme.TWO_SEQUENCE))) {
      throw originOf(Keys.REPLACEMENT)
          .error("the error bound of carson-demmel holds for the scheme two-sequence alone");
    }
    if (method == Method.EIGS) {
      checkEigs(descriptor);
    }
    checkArithmetic(descriptor);
    checkVectorFiles(descriptor);
    if (descriptor.runs() == 0) {
      throw originOf(Keys.S)
          .error("with s none there is nothing to run; set classical to true, or name baselines");
    }
    if (descriptor.runs() > Limits.RUNS) {
      throw Limits.tooManyRuns("the lists cross to " + descriptor.runs() + " runs", origin);
    }
  }

  private void checkEigs(Descriptor descriptor) {
    if (descriptor.tolerance().isEmpty()) {
      throw originOf(Keys.TOLERANCE).error("eigs needs a tolerance, such as 1e-8");
    }
    if (descriptor.precisions().stream().anyMatch(p -> !p.stages().isEmpty())) {
      throw originOf(Keys.PRECISION).error("eigs has no stages; give WORKING/GRAM alone");
    }
  }

  private void checkArithmetic(Descriptor descriptor) {
    if (descriptor.kernels() == Kernels.FAST
        && !descriptor.rules().equals(List.of(Rules.DEFAULT))) {
      throw originOf(Keys.KERNELS)
          .error(
              "the fast kernels have the processor's own rounding, summation and subnormals; use"
                  + " the reference kernels to choose them");
    }
    if (descriptor.precisions().stream().anyMatch(p -> p.preconditioner().isPresent())
        && descriptor.preconditioners().equals(List.of(Preconditioners.NONE))) {
      throw originOf(Keys.PRECISION)
          .error("the stage preconditioner needs CG with a preconditioner, such as ic");
    }
  }

  private void checkVectorFiles(Descriptor descriptor) {
    for (Key<List<VectorSpec>> key : List.of(vectorKey(), Keys.INITIAL)) {
      for (VectorSpec vector : get(key)) {
        for (MatrixSpec matrix : descriptor.matrices()) {
          if (vector instanceof VectorSpec.File file
              && !originOf(key).saved()
              && !FilePart.exists(file.of(matrix.label()))) {
            throw originOf(key)
                .error(
                    "%s: there is no vector file %s for the matrix %s"
                        .formatted(key.name(), file.of(matrix.label()), matrix.label()));
          }
        }
      }
    }
  }

  /** Overrides go into the name and the title, unless options give those too. */
  private Descriptor named(Descriptor unnamed, Optional<String> stem) {
    List<Key<?>> overridden =
        Keys.ALL.stream()
            .filter(
                key ->
                    fromOptions.contains(key)
                        && key != Keys.NAME
                        && key != Keys.TITLE
                        && key != Keys.FIGURE)
            .toList();
    String base =
        given.containsKey(Keys.NAME) ? get(Keys.NAME) : stem.map(Naming::fromStem).orElse("");
    String name =
        fromOptions.contains(Keys.NAME)
            ? base
            : origin.place(() -> Naming.checked(Naming.name(base, overridden, unnamed)));
    if (fromOptions.contains(Keys.TITLE)) {
      return unnamed.named(name, get(Keys.TITLE));
    }
    if (stem.isEmpty()) {
      List<Key<?>> rest =
          overridden.stream().filter(key -> key != Keys.METHOD && key != Keys.MATRIX).toList();
      return unnamed.named(name, Naming.title(Naming.subject(unnamed), rest, unnamed));
    }
    String title = given.containsKey(Keys.TITLE) ? get(Keys.TITLE) : Values.oneLine(base);
    return unnamed.named(name, Naming.title(title, overridden, unnamed));
  }
}
