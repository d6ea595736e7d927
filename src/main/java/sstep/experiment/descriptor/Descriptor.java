package sstep.experiment.descriptor;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import sstep.basis.Basis;
import sstep.io.collection.MatrixSpec;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.precision.Precision;
import sstep.precision.Rules;
import sstep.precision.Stage;
import sstep.preconditioner.Preconditioner;
import sstep.script.Script;

/**
 * A resolved experiment: every default filled in, lists without repeats, paths absolute.
 *
 * @param sweep s was given as a range, which asks for summary figures and not a panel for each s
 * @param rules each rounding with each summation, with or without subnormals
 * @param vectors {@code start} for Lanczos, {@code rhs} or {@code solution} for CG
 */
public record Descriptor(
    String name,
    String title,
    Method method,
    List<MatrixSpec> matrices,
    List<Integer> s,
    boolean sweep,
    List<Basis> bases,
    List<Precision> precisions,
    List<Rules> rules,
    boolean classical,
    List<Baseline> baselines,
    List<Script> methods,
    MethodParameters parameters,
    int iterations,
    OptionalDouble tolerance,
    List<Double> thresholds,
    List<VectorSpec> vectors,
    Problems problems,
    List<Long> seeds,
    List<IntervalSpec> intervals,
    Set<Measure> measures,
    boolean export,
    int repeats,
    List<Preconditioner> preconditioners,
    NearNullSpec nearNull,
    List<Boolean> adaptive,
    List<Replacement> replacement,
    List<Scheme> schemes,
    List<EigenTarget> targets,
    Kernels kernels,
    FigureSpec figure) {

  /** The number of runs that crossing the lists gives, or the largest long if it is beyond that. */
  public long runs() {
    double sStep =
        (double) s.size()
            * bases.size()
            * precisions.size()
            * adaptive.size()
            * replacement.size()
            * schemes.size()
            * intervals.size();
    double others =
        allBaselines().stream()
            .mapToDouble(b -> (double) repeatsOf(b) * precisionsOf(b).size())
            .sum();
    double files =
        methods.stream()
            .mapToDouble(
                file ->
                    parameters.count(file)
                        * (file.uses("s") ? s.size() : 1)
                        * (file.uses("basis") ? bases.size() : 1)
                        * (file.usesInterval() ? intervals.size() : 1)
                        * precisionsOf(file).size())
            .sum();
    return (long)
        (((sStep + files) * repeats + others)
            * rules.size()
            * targets.size()
            * problems.equilibrate().size()
            * problems.initial().size()
            * matrices.size()
            * preconditioners.size()
            * vectors.size()
            * seeds.size());
  }

  /** Those of both keys, {@code classical} first. */
  public List<Baseline> allBaselines() {
    return Stream.concat(
            Stream.of(Baseline.CLASSICAL).filter(first -> classical), baselines.stream())
        .distinct()
        .toList();
  }

  /** A baseline has no Gram matrix, and no stage but the preconditioner's. */
  public List<Precision> precisionsOf(Baseline baseline) {
    return precisions.stream()
        .map(
            p ->
                baseline == Baseline.EXACT
                    ? new Precision(p.working(), p.working())
                    : p.keeping(false, Set.of(Stage.PRECONDITIONER)))
        .distinct()
        .toList();
  }

  /** Likewise a method file, unless it calls {@code wide} or {@code basis}. */
  public List<Precision> precisionsOf(Script file) {
    Set<Stage> stages =
        file.uses("basis")
            ? Set.of(Stage.PRECONDITIONER, Stage.BASIS)
            : Set.of(Stage.PRECONDITIONER);
    return precisions.stream().map(p -> p.keeping(file.uses("wide"), stages)).distinct().toList();
  }

  /** Each has a column. */
  public List<String> parameterNames() {
    return List.copyOf(parameters.values().keySet());
  }

  /** Repeats sample rounding errors, and the exact run has none. */
  public int repeatsOf(Baseline baseline) {
    return baseline == Baseline.EXACT ? 1 : repeats;
  }

  /** The key that holds the vectors. */
  public String vectorKey() {
    return problems.fromSolution() ? "solution" : method == Method.CG ? "rhs" : "start";
  }

  /** A vector's name in the tables. Two files of one name are numbered. */
  public String label(VectorSpec vector) {
    return label(vector, vectors);
  }

  /** Likewise a first guess's. */
  public String initialLabel(VectorSpec initial) {
    return label(initial, problems.initial());
  }

  private static String label(VectorSpec vector, List<VectorSpec> vectors) {
    long earlier =
        vectors.subList(0, vectors.indexOf(vector)).stream()
            .filter(other -> other.label().equals(vector.label()))
            .count();
    return vector.label() + (earlier == 0 ? "" : "-" + (earlier + 1));
  }

  Descriptor named(String newName, String newTitle) {
    return with(newName, newTitle, matrices);
  }

  /** The same experiment on other matrices, such as the same files in another place. */
  public Descriptor on(List<MatrixSpec> otherMatrices) {
    return with(name, title, otherMatrices);
  }

  private Descriptor with(String newName, String newTitle, List<MatrixSpec> newMatrices) {
    return new Descriptor(
        newName,
        newTitle,
        method,
        newMatrices,
        s,
        sweep,
        bases,
        precisions,
        rules,
        classical,
        baselines,
        methods,
        parameters,
        iterations,
        tolerance,
        thresholds,
        vectors,
        problems,
        seeds,
        intervals,
        measures,
        export,
        repeats,
        preconditioners,
        nearNull,
        adaptive,
        replacement,
        schemes,
        targets,
        kernels,
        figure);
  }
}
