package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sstep.io.VectorFiles;
import sstep.io.collection.MatrixSpec;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.NodeTable;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.TypedNumbers;
import sstep.support.TypedPaths;

/** What a user tells multigrid of a matrix's nodes: never both coordinates and vectors. */
public record NearNullSpec(
    Optional<Integer> blockSize,
    Optional<Path> coordinates,
    Optional<Path> vectors,
    Optional<Path> nodeMap) {
  public static final NearNullSpec NONE =
      new NearNullSpec(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  public static final String UNUSED =
      "block-size, coordinates, near-null-space and node-map serve only the preconditioner amg, so they are not used";

  /** Columns that a program gives in place of the files. */
  public record InMemory(
      Optional<double[][]> coordinates,
      Optional<double[][]> vectors,
      Optional<double[][]> nodeMap) {
    public static final InMemory NONE =
        new InMemory(Optional.empty(), Optional.empty(), Optional.empty());
  }

  public NearNullSpec {
    requireOne(coordinates.isPresent(), vectors.isPresent());
  }

  private static void requireOne(boolean coordinates, boolean vectors) {
    if (coordinates && vectors) {
      throw new InputException("give coordinates or near-null-space, not both");
    }
  }

  public List<Path> files() {
    return Stream.of(coordinates, vectors, nodeMap).flatMap(Optional::stream).toList();
  }

  /** Reads the files. Where nothing is given, a generator's own nodes are used. */
  public NearNullSpace resolve(Optional<MatrixSpec> matrix, int n, Notices notices) {
    return resolve(matrix, n, InMemory.NONE, notices);
  }

  public NearNullSpace resolve(
      Optional<MatrixSpec> matrix, int n, InMemory given, Notices notices) {
    Optional<double[][]> columns =
        given.vectors.or(() -> vectors.map(file -> VectorFiles.readColumns(file, n, notices)));
    requireOne(coordinates.isPresent() || given.coordinates.isPresent(), columns.isPresent());
    Optional<double[][]> map =
        given.nodeMap.or(() -> nodeMap.map(file -> VectorFiles.readColumns(file, n, notices)));
    if (map.isPresent()) {
      NodeTable table = about(nodeMap, () -> new NodeTable(map.get()));
      Optional<double[][]> axes =
          given.coordinates.or(
              () ->
                  coordinates.map(file -> VectorFiles.readTable(file, table.lastNode(), notices)));
      return about(nodeMap, () -> fitting(table.nearNull(blockSize, axes, columns), n));
    }
    blockSize.ifPresent(size -> NearNullSpace.constants(size).requireRows(n));
    if (given.coordinates.isPresent()) {
      double[][] axes = given.coordinates.get();
      return fitting(NearNullSpace.rigidBodyModes(blockSize.orElse(axes.length), axes), n);
    }
    if (coordinates.isPresent()) {
      return fromCoordinates(coordinates.get(), n, notices);
    }
    if (columns.isPresent()) {
      return about(vectors, () -> fitting(NearNullSpace.of(blockSize.orElse(1), columns.get()), n));
    }
    return blockSize
        .map(NearNullSpace::constants)
        .or(
            () ->
                matrix
                    .flatMap(MatrixSpec::coordinates)
                    .map(nodes -> NearNullSpace.rigidBodyModes(3, nodes)))
        .orElse(NearNullSpace.CONSTANT);
  }

  private static NearNullSpace fitting(NearNullSpace space, int n) {
    space.requireRows(n);
    return space;
  }

  /** Without a block size a node has as many unknowns as coordinates. */
  private NearNullSpace fromCoordinates(Path file, int n, Notices notices) {
    List<Integer> sizes = blockSize.map(List::of).orElse(List.of(3, 2));
    InputException first = null;
    for (int size : sizes.stream().filter(size -> n % size == 0).toList()) {
      try {
        double[][] axes = VectorFiles.readColumns(file, n / size, notices);
        return about(coordinates, () -> NearNullSpace.rigidBodyModes(size, axes));
      } catch (InputException e) {
        first = first == null ? e : first;
      }
    }
    throw new InputException(
        "%s (coordinates: a row for each node, with x, y and perhaps z; the matrix has %s rows, %s for each node; if nodes have lost rows, add a node map)"
            .formatted(
                first == null ? file + " cannot fit the matrix" : first.getMessage(),
                n,
                blockSize.map(String::valueOf).orElse("2 or 3")));
  }

  private static <T> T about(Optional<Path> file, Supplier<T> make) {
    try {
      return make.get();
    } catch (InputException e) {
      throw new InputException(file.map(name -> name + ": ").orElse("") + e.getMessage());
    }
  }

  static Codec<Optional<Integer>> blockSizeCodec() {
    return optional(
        (key, value) -> (int) TypedNumbers.whole(key, value.text(), 1, NearNullSpace.MOST),
        size -> size,
        Schema.integer(1, NearNullSpace.MOST));
  }

  static Codec<Optional<Path>> fileCodec() {
    return optional(
        (key, value) -> TypedPaths.resolve(value.text(), value.origin().base()),
        Path::toString,
        Schema.type("string"));
  }

  private static <T> Codec<Optional<T>> optional(
      BiFunction<String, Node.Scalar, T> reader,
      Function<T, Object> writer,
      Map<String, Object> schema) {
    Function<Optional<T>, @Nullable Object> written = value -> value.map(writer).orElse(null);
    return new Codec<>(
        (key, node) ->
            Typed.isNone(node)
                ? Optional.empty()
                : Optional.of(reader.apply(key, Typed.one(key, node))),
        written,
        schema,
        false);
  }
}
