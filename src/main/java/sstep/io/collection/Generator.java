package sstep.io.collection;

import java.util.List;
import java.util.function.Function;
import sstep.matrix.MatrixSource;
import sstep.matrix.Poisson;
import sstep.matrix.Strakos;
import sstep.matrix.model.Anisotropic;
import sstep.matrix.model.DelaunayMesh;
import sstep.matrix.model.Lognormal;
import sstep.matrix.model.MorleyPlate;
import sstep.matrix.model.PrescribedSpectrum;
import sstep.matrix.model.Rotated;
import sstep.matrix.model.Solid;
import sstep.matrix.model.Tetrahedra;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Numbers;
import sstep.support.TypedNumbers;

/** The matrices that are computed from a few parameters. */
public enum Generator {
  STRAKOS(
      "diagonal, with eigenvalues that crowd towards the smallest",
      List.of(
          new Parameter("n", Strakos.paper().n(), true, "the number of rows"),
          new Parameter("lambda-min", Strakos.paper().lambdaMin(), false, "the least eigenvalue"),
          new Parameter("lambda-max", Strakos.paper().lambdaMax(), false, "the largest eigenvalue"),
          new Parameter("rho", Strakos.paper().rho(), false, "in (0, 1]; 1 spaces them evenly"),
          Parameter.ROTATION)),
  SPECTRUM(
      "diagonal, with clusters of eigenvalues, or with those in file=PATH",
      List.of(
          new Parameter("clusters", 10, true, "their number; the centres are those of strakos"),
          new Parameter("size", 10, true, "the eigenvalues in each"),
          new Parameter("width", 1e-8, false, "of a cluster, relative to its centre"),
          new Parameter("lambda-min", Strakos.paper().lambdaMin(), false, "the first centre"),
          new Parameter("lambda-max", Strakos.paper().lambdaMax(), false, "the last centre"),
          new Parameter("rho", 1, false, "in (0, 1]; 1 spaces the centres evenly"),
          Parameter.ROTATION)),
  POISSON2D(
      "the Laplacian on a square grid, with Dirichlet boundaries",
      List.of(Parameter.grid(100), new Parameter("points", 5, true, "the stencil: 5 or 9"))),
  POISSON3D(
      "the Laplacian on a cubic grid, with Dirichlet boundaries",
      List.of(Parameter.grid(32), new Parameter("points", 7, true, "the stencil: 7 or 27"))),
  LOGNORMAL3D(
      "diffusion on a cubic grid, with a lognormal coefficient at each point",
      List.of(Parameter.grid(50), Parameter.sigma(3), Parameter.SEED)),
  ANISOTROPIC2D(
      "diffusion on a square grid, strong in one direction and weak across it",
      List.of(
          Parameter.grid(350),
          new Parameter("epsilon", 1e-3, false, "the weak direction's share, in (0, 1]"),
          new Parameter("angle", 0, false, "of the strong direction to the x axis, in degrees"))),
  MESH2D(
      "the Laplacian on a Delaunay mesh of random points, in random order",
      List.of(Parameter.grid(400), Parameter.SEED)),
  ELASTICITY3D(
      "the stiffness matrix of a bar of cubes with one clamped face",
      List.of(
          Parameter.ELEMENTS,
          Parameter.LENGTH,
          new Parameter("nu", 0.3, false, "Poisson's ratio"),
          Parameter.sigma(0.25),
          Parameter.SEED)),
  MASS3D(
      "the consistent mass matrix of elasticity3d", List.of(Parameter.ELEMENTS, Parameter.LENGTH)),
  TETRAHEDRA(
      "the stiffness matrix of a bar of quadratic tetrahedra with one clamped face",
      List.of(Parameter.BAR_CELLS, Parameter.LENGTH)),
  TETRAHEDRAMASS(
      "the consistent mass matrix of tetrahedra", List.of(Parameter.BAR_CELLS, Parameter.LENGTH)),
  PLATE(
      "the bending stiffness of a clamped square plate of Morley triangles",
      List.of(Parameter.PLATE_CELLS)),
  PLATEMASS("the consistent mass matrix of plate", List.of(Parameter.PLATE_CELLS));

  /** The one parameter that is no number: the eigenvalues of {@link #SPECTRUM}. */
  public static final String FILE = "file";

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<Parameter> parameters;

  Generator(String description, List<Parameter> parameters) {
    this.description = description;
    this.parameters = parameters;
  }

  /** The name that users type. */
  public String id() {
    return Names.of(this);
  }

  public String description() {
    return description;
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /** The matrix for these values, in the order of {@link #parameters}. Nothing is computed yet. */
  MatrixSource create(List<Double> values) {
    Function<Integer, Integer> whole = k -> values.get(k).intValue();
    return switch (this) {
      case STRAKOS ->
          rotated(new Strakos(whole.apply(0), values.get(1), values.get(2), values.get(3)), values);
      case SPECTRUM ->
          rotated(
              PrescribedSpectrum.ofClusters(centres(values), whole.apply(1), values.get(2)),
              values);
      case POISSON2D -> Poisson.square(whole.apply(0), whole.apply(1));
      case POISSON3D -> Poisson.cube(whole.apply(0), whole.apply(1));
      case LOGNORMAL3D -> new Lognormal(whole.apply(0), values.get(1), whole.apply(2));
      case ANISOTROPIC2D -> new Anisotropic(whole.apply(0), values.get(1), values.get(2));
      case MESH2D -> new DelaunayMesh(whole.apply(0), whole.apply(1));
      case ELASTICITY3D ->
          Solid.stiffness(
              whole.apply(0), whole.apply(1), values.get(2), values.get(3), whole.apply(4));
      case MASS3D -> Solid.mass(whole.apply(0), whole.apply(1));
      case TETRAHEDRA -> Tetrahedra.stiffness(whole.apply(0), whole.apply(1));
      case TETRAHEDRAMASS -> Tetrahedra.mass(whole.apply(0), whole.apply(1));
      case PLATE -> MorleyPlate.stiffness(whole.apply(0));
      case PLATEMASS -> MorleyPlate.mass(whole.apply(0));
    };
  }

  private static Strakos centres(List<Double> values) {
    try {
      return new Strakos(values.get(0).intValue(), values.get(3), values.get(4), values.get(5));
    } catch (InputException e) {
      throw new InputException(String.valueOf(e.getMessage()).replace("strakos:", "spectrum:"), e);
    }
  }

  /** The last of a diagonal generator's values is the seed of its rotation. */
  static MatrixSource rotated(MatrixSource diagonal, List<Double> values) {
    double seed = values.get(values.size() - 1);
    return seed == Parameter.NONE ? diagonal : new Rotated(diagonal, (int) seed);
  }

  /** Whether a row takes far longer to compute than to copy, so that the matrix is better kept. */
  boolean isCostly() {
    return this != STRAKOS && this != SPECTRUM && this != POISSON2D && this != POISSON3D;
  }

  /** One setting of a generator. */
  public record Parameter(String name, double defaultValue, boolean integer, String description) {
    private static final String GRID = "grid";
    private static final double NONE = -1;
    static final Parameter ROTATION =
        new Parameter("rotation", NONE, true, "the seed of a random orthogonal similarity");
    private static final Parameter SEED = new Parameter("seed", 1, true, "of the random numbers");
    private static final Parameter ELEMENTS =
        new Parameter(GRID, 28, true, "the elements across the bar");
    private static final Parameter BAR_CELLS =
        new Parameter(GRID, 13, true, "the cubes across the bar, each of six tetrahedra");
    private static final Parameter PLATE_CELLS =
        new Parameter(GRID, 120, true, "the squares on each side, each of two triangles");
    private static final Parameter LENGTH =
        new Parameter("length", 1, true, "of the bar, in widths");

    private static Parameter sigma(double defaultValue) {
      return new Parameter(
          "sigma", defaultValue, false, "the standard deviation of the coefficient's logarithm");
    }

    private static Parameter grid(int defaultValue) {
      return new Parameter(GRID, defaultValue, true, "the points on each side");
    }

    public String defaultText() {
      return text(defaultValue);
    }

    public String text(double value) {
      if (equals(ROTATION) && value == NONE) {
        return "none";
      }
      return integer ? Long.toString((long) value) : Numbers.exact(value);
    }

    /** A grid's size is always shown, since no size is the customary one. */
    boolean showsInLabel(double value) {
      return value != defaultValue || name.equals(GRID);
    }

    /** The value as typed, in a generator's text or in a descriptor's mapping. */
    public double parse(Generator generator, String typed) {
      String key = generator.id() + ": " + name;
      if (equals(ROTATION)) {
        return Names.normalise(typed).equals("none")
            ? NONE
            : (double) TypedNumbers.whole(key, typed.strip(), 0, Integer.MAX_VALUE);
      }
      return integer
          ? (double) TypedNumbers.whole(key, typed.strip(), 1, MatrixSource.MOST_ROWS)
          : TypedNumbers.real(key, typed.strip());
    }
  }
}
