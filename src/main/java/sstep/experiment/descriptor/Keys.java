package sstep.experiment.descriptor;

import static sstep.experiment.descriptor.Method.CG;
import static sstep.experiment.descriptor.Method.EIGS;
import static sstep.experiment.descriptor.Method.LANCZOS;
import static sstep.experiment.descriptor.VectorSpec.Named.A_ONES;
import static sstep.experiment.descriptor.VectorSpec.Named.EIGEN_EQUAL;
import static sstep.experiment.descriptor.VectorSpec.Named.EQUAL;
import static sstep.experiment.descriptor.VectorSpec.Named.ONES;
import static sstep.experiment.descriptor.VectorSpec.Named.RANDOM;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import sstep.basis.Basis;
import sstep.io.collection.MatrixSpec;
import sstep.krylov.cg.Replacement;
import sstep.krylov.cg.Scheme;
import sstep.krylov.eigen.EigenGoal;
import sstep.precision.Precision;
import sstep.precision.Rounding;
import sstep.precision.Rules;
import sstep.precision.SummationMethod;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.script.Script;
import sstep.support.Numbers;
import sstep.support.TypedNumbers;

/**
 * The table of descriptor keys. The parser, the options of {@code run}, the JSON Schema and the
 * manifest's resolved descriptor are all made from it.
 */
public final class Keys {
  static final Key<String> NAME =
      new Key<>(
          "name",
          "NAME",
          "The result folder's name. Default: the file's name, with any overrides added.",
          all(""),
          Codec.single((key, text) -> Naming.checked(text), name -> name, Schema.type("string")),
          Descriptor::name);

  static final Key<String> TITLE =
      new Key<>(
          "title",
          "TEXT",
          "The figure's title. Default: the name.",
          all(""),
          Values.title(),
          Descriptor::title);

  static final Key<Method> METHOD =
      new Key<>(
          "method",
          "METHOD",
          "lanczos, cg, or eigs (the restarted Lanczos of sstep eigs).",
          all(""),
          Codec.choice(Method.class),
          Descriptor::method);

  static final Key<List<MatrixSpec>> MATRIX =
      new Key<>(
          "matrix",
          "MATRIX",
          "Generators (poisson2d:grid=100), catalogued names (nos4), SuiteSparse ids (HB/nos5) or"
              + " files.",
          all(""),
          Matrices.codec(),
          Descriptor::matrices);

  static final Key<Steps> S =
      new Key<>(
          "s",
          "S,...",
          "Steps in a block, 1 to 64. A range such as 2..16 gives summary figures; none runs the baselines alone.",
          Map.of(LANCZOS, "5", CG, "5", EIGS, "" + EigenGoal.DEFAULT.s()),
          Steps.codec(),
          d -> new Steps(d.s(), d.sweep()));

  static final Key<List<Basis>> BASIS =
      new Key<>(
          "basis",
          "BASIS,...",
          "monomial, chebyshev, newton, each also as scaled-..., or a recurrence {name, a, b, g}.",
          both("monomial"),
          Bases.codec(),
          Descriptor::bases);

  static final Key<List<Precision>> PRECISION =
      new Key<>(
          "precision",
          "PAIR,...",
          "uniform, mixed, or WORKING/GRAM such as fp32/fp64, fp64/quad or fp64/digits:16..40."
              + " Formats include tf32, fp8-e4m3, fp8-e5m2 and bits:T:EMAX. mixed+basis=fp32 gives a"
              + " stage (basis, coordinates, recovery, preconditioner) its own format.",
          all("uniform,mixed"),
          Precisions.codec(),
          Descriptor::precisions);

  static final Key<List<Rounding>> ROUNDING =
      new Key<>(
          "rounding",
          "MODE,...",
          "nearest, up, down, zero or stochastic.",
          all("nearest"),
          Codec.choice(Rounding.class).list(),
          d -> d.rules().stream().map(Rules::rounding).distinct().toList());

  static final Key<List<SummationMethod>> SUMMATION =
      new Key<>(
          "summation",
          "METHOD,...",
          "recursive, pairwise, compensated or exact.",
          all("recursive"),
          Codec.choice(SummationMethod.class).list(),
          d -> d.rules().stream().map(Rules::summation).distinct().toList());

  static final Key<List<Boolean>> SUBNORMALS =
      new Key<>(
          "subnormals",
          "BOOL,...",
          "Whether the binary formats have subnormal numbers.",
          all("true"),
          Codec.flag().list(),
          d -> d.rules().stream().map(Rules::subnormals).distinct().toList());

  static final Key<List<Boolean>> EQUILIBRATE =
      new Key<>(
          "equilibrate",
          "BOOL,...",
          "Scale the matrix to a unit diagonal in fp64, before it is rounded.",
          all("false"),
          Codec.flag().list(),
          d -> d.problems().equilibrate());

  static final Key<Boolean> CLASSICAL =
      new Key<>(
          "classical",
          "BOOL",
          "Also run the classical method, once for each working format.",
          Map.of(LANCZOS, "false", CG, "true", EIGS, "true"),
          Codec.flag(),
          Descriptor::classical);

  static final Key<List<Baseline>> BASELINES =
      new Key<>(
          "baselines",
          "METHOD,...",
          "Also run exact (no rounding); for CG also single-reduction or pipelined.",
          both("none"),
          Values.baselines(),
          Descriptor::baselines);

  static final Key<List<Script>> METHODS =
      new Key<>(
          "methods",
          "FILE,...",
          "Also run these method files, which are short MATLAB scripts; or bundled ones by name.",
          both("none"),
          MethodFiles.codec(),
          Descriptor::methods);

  static final Key<MethodParameters> PARAMETERS =
      new Key<>(
          "parameters",
          "NAME=X,...",
          "Numbers for the method files, such as l=1,2,3. A file runs for each value that it uses.",
          both("none"),
          MethodParameters.codec(),
          Descriptor::parameters);

  static final Key<Integer> ITERATIONS =
      new Key<>(
          "iterations",
          "N",
          "The most iterations of a run.",
          Map.of(LANCZOS, "100", CG, "1000", EIGS, "10000"),
          Codec.whole(1, Limits.ITERATIONS),
          Descriptor::iterations);

  static final Key<OptionalDouble> TOLERANCE =
      new Key<>(
          "tolerance",
          "TOL",
          "Stop when the true relative residual reaches this.",
          Map.of(CG, "none", EIGS, Numbers.exact(EigenGoal.DEFAULT.tolerance())),
          Values.tolerance(),
          Descriptor::tolerance);

  static final Key<List<Double>> THRESHOLDS =
      new Key<>(
          "thresholds",
          "ERROR,...",
          "A-norm errors that the summary counts the iterations to.",
          Map.of(CG, "none"),
          Values.thresholds(),
          Descriptor::thresholds);

  static final Key<List<VectorSpec>> START =
      new Key<>(
          "start",
          "VECTOR,...",
          "The start vector: equal, random, or a file.",
          Map.of(LANCZOS, "equal"),
          Values.vectors(EQUAL, RANDOM),
          Descriptor::vectors);

  static final Key<List<VectorSpec>> RHS =
      new Key<>(
          "rhs",
          "VECTOR,...",
          "The right-hand side: eigen-equal, ones, a-ones, random, or a file, whose name may hold {matrix}.",
          Map.of(CG, "eigen-equal"),
          Values.vectors(EIGEN_EQUAL, ONES, A_ONES, RANDOM),
          d -> d.problems().fromSolution() ? List.of() : d.vectors());

  static final Key<List<VectorSpec>> SOLUTION =
      new Key<>(
          "solution",
          "VECTOR,...",
          "In place of rhs, a known solution x, with b = Ax: ones, equal, random, or a file.",
          Map.of(CG, ""),
          Values.vectors(ONES, EQUAL, RANDOM),
          d -> d.problems().fromSolution() ? d.vectors() : List.of());

  static final Key<List<VectorSpec>> INITIAL =
      new Key<>(
          "initial",
          "VECTOR,...",
          "The first guess: zero, random, or a file.",
          Map.of(CG, "zero"),
          Values.vectors(VectorSpec.Named.ZERO, RANDOM),
          d -> d.problems().initial());

  static final Key<List<Long>> SEED =
      new Key<>(
          "seed",
          "N,...",
          "The seed of random vectors, the repeats and stochastic rounding.",
          all("1"),
          Codec.single(
                  (key, text) -> TypedNumbers.whole(key, text, Long.MIN_VALUE, Long.MAX_VALUE),
                  seed -> seed,
                  Schema.type("integer"))
              .list()
              .bareIfSingle(),
          Descriptor::seeds);

  static final Key<List<IntervalSpec>> INTERVAL =
      new Key<>(
          "interval",
          "INTERVAL,...",
          "The spectral interval of the basis: exact, estimated, ritz (CG), or [low, high].",
          both("exact"),
          Values.intervals(),
          Descriptor::intervals);

  static final Key<Set<Measure>> MEASURE =
      new Key<>(
          "measure",
          "EXTRA,...",
          "Also measure ritz (Ritz values) or greenbaum (the cluster radius); for CG also estimates (of the error); for Lanczos also paige"
              + " (section 6), tight-bounds, recurrence or global-orthogonality.",
          both("none"),
          Values.measures(),
          Descriptor::measures);

  static final Key<Boolean> EXPORT =
      new Key<>(
          "export",
          "BOOL",
          "Save each run's coefficients, vectors and bases as run-N.mat, for MATLAB or SciPy.",
          both("false"),
          Codec.flag(),
          Descriptor::export);

  static final Key<Integer> REPEATS =
      new Key<>(
          "repeats",
          "N",
          "Runs of each case; all but the first move the vector by one ulp, or for eigs draw new ones.",
          all("1"),
          Codec.whole(1, Integer.MAX_VALUE),
          Descriptor::repeats);

  static final Key<List<Preconditioner>> PRECONDITIONER =
      new Key<>(
          "preconditioner",
          "KIND,...",
          "One of "
              + String.join(", ", Preconditioners.labels())
              + "; polynomial:D has the degree D.",
          Map.of(CG, "none"),
          Codec.single(
                  (key, text) -> Preconditioners.parse(text),
                  Preconditioner::label,
                  Schema.anyOf(
                      Schema.oneOf(Preconditioners.labels()),
                      Schema.matching("^polynomial:[0-9]+$")))
              .list(),
          Descriptor::preconditioners);

  static final Key<Optional<Integer>> BLOCK_SIZE =
      new Key<>(
          "block-size",
          "N",
          "For amg: the rows that belong to one node.",
          Map.of(CG, "none"),
          NearNullSpec.blockSizeCodec(),
          d -> d.nearNull().blockSize());

  static final Key<Optional<Path>> COORDINATES =
      new Key<>(
          "coordinates",
          "FILE",
          "For amg on elasticity: a row for each node, with x, y and perhaps z.",
          Map.of(CG, "none"),
          NearNullSpec.fileCodec(),
          d -> d.nearNull().coordinates());

  static final Key<Optional<Path>> NEAR_NULL_SPACE =
      new Key<>(
          "near-null-space",
          "FILE",
          "For amg: the vectors that A nearly annihilates, as columns.",
          Map.of(CG, "none"),
          NearNullSpec.fileCodec(),
          d -> d.nearNull().vectors());

  static final Key<Optional<Path>> NODE_MAP =
      new Key<>(
          "node-map",
          "FILE",
          "For amg: each row's node and component, as two columns.",
          Map.of(CG, "none"),
          NearNullSpec.fileCodec(),
          d -> d.nearNull().nodeMap());

  static final Key<List<Boolean>> ADAPTIVE =
      new Key<>(
          "adaptive",
          "BOOL,...",
          "Choose the length of each block, up to s.",
          Map.of(CG, "false"),
          Codec.flag().list(),
          Descriptor::adaptive);

  static final Key<List<Replacement>> REPLACEMENT =
      new Key<>(
          "replacement",
          "KIND,...",
          "true: each block subtracts A times its change of x from r. carson-demmel: r = b - Ax, at"
              + " the few steps that an error bound picks.",
          Map.of(CG, "false"),
          Values.replacements(),
          Descriptor::replacement);

  static final Key<List<Scheme>> SCHEME =
      new Key<>(
          "scheme",
          "KIND,...",
          "two-sequence (the paper's), one-sequence (half the products), or auto.",
          Map.of(CG, "two-sequence"),
          Codec.choice(Scheme.class).list(),
          Descriptor::schemes);

  static final Key<List<Integer>> K =
      new Key<>(
          "k",
          "K,...",
          "How many eigenpairs to find.",
          Map.of(EIGS, "" + EigenGoal.DEFAULT.k()),
          Codec.whole(1, Integer.MAX_VALUE).list(),
          EigenTarget.values(EigenTarget::k));

  static final Key<List<EigenGoal.Which>> WHICH =
      new Key<>(
          "which",
          "END,...",
          "largest, smallest, or both (half from each end).",
          Map.of(EIGS, "largest"),
          Codec.choice(EigenGoal.Which.class).list(),
          EigenTarget.values(EigenTarget::which));

  static final Key<List<Optional<Integer>>> SUBSPACE =
      new Key<>(
          "subspace",
          "M,...",
          "The most Lanczos vectors before a restart; auto is that of sstep eigs.",
          Map.of(EIGS, "auto"),
          EigenTarget.subspaceCodec(),
          EigenTarget.values(EigenTarget::subspace));

  static final Key<Kernels> KERNELS =
      new Key<>(
          "kernels",
          "KIND",
          "reference, or fast (SIMD and threads; uniform and mixed only).",
          all("reference"),
          Codec.choice(Kernels.class),
          Descriptor::kernels);

  static final Key<FigureSpec> FIGURE =
      new Key<>(
          "figure",
          "MAPPING",
          "The figure options as keys, such as {no-title: true, font: serif}.",
          all("none"),
          FigureSpec.codec(),
          Descriptor::figure);

  public static final List<Key<?>> ALL =
      List.of(
          NAME,
          TITLE,
          METHOD,
          MATRIX,
          S,
          BASIS,
          PRECISION,
          ROUNDING,
          SUMMATION,
          SUBNORMALS,
          EQUILIBRATE,
          CLASSICAL,
          BASELINES,
          METHODS,
          PARAMETERS,
          ITERATIONS,
          TOLERANCE,
          THRESHOLDS,
          START,
          RHS,
          SOLUTION,
          INITIAL,
          SEED,
          INTERVAL,
          MEASURE,
          EXPORT,
          REPEATS,
          PRECONDITIONER,
          BLOCK_SIZE,
          COORDINATES,
          NEAR_NULL_SPACE,
          NODE_MAP,
          ADAPTIVE,
          REPLACEMENT,
          SCHEME,
          K,
          WHICH,
          SUBSPACE,
          KERNELS,
          FIGURE);

  private Keys() {}

  private static Map<Method, String> all(String fallback) {
    return Map.of(LANCZOS, fallback, CG, fallback, EIGS, fallback);
  }

  private static Map<Method, String> both(String fallback) {
    return Map.of(LANCZOS, fallback, CG, fallback);
  }
}
