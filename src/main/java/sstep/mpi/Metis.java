package sstep.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import sstep.kernel.distributed.NodeGraph;
import sstep.kernel.distributed.Partitioner;
import sstep.support.InputException;

/** METIS 5's partitioning and ordering, through JNA. It is looked for when it is first needed. */
public final class Metis implements Partitioner {
  /** Names the library to load; {@code none} loads none. */
  static final String LIBRARY = "SSTEP_METIS_LIBRARY";

  private static final List<String> NAMES =
      List.of("libmetis.so.5", "libmetis.so", "libmetis.dylib");

  /** {@code METIS_NOPTIONS}. */
  private static final int OPTIONS = 40;

  private static final int OK = 1;

  @Override
  public Optional<int[]> cut(NodeGraph graph, int parts) {
    return load().map(library -> cut(library, graph, parts));
  }

  private static Optional<NativeLibrary> load() {
    String named = System.getenv().getOrDefault(LIBRARY, "").strip();
    if (named.equalsIgnoreCase("none")) {
      return Optional.empty();
    }
    for (String name :
        named.isEmpty()
            ? ParentProcesses.candidates(ParentProcesses.libraryFolders(), NAMES)
            : List.of(named)) {
      try {
        NativeLibrary library = NativeLibrary.getInstance(name);
        library.getFunction("METIS_PartGraphKway");
        library.getFunction("METIS_SetDefaultOptions");
        return Optional.of(library);
      } catch (UnsatisfiedLinkError absent) {
        if (!named.isEmpty()) {
          throw new InputException(
              "%s names %s, which cannot be loaded as METIS 5".formatted(LIBRARY, named));
        }
      }
    }
    return Optional.empty();
  }

  private static int[] cut(NativeLibrary library, NodeGraph graph, int parts) {
    int[] options = defaultOptions(library);
    Function<int[], Object> indices = indices(options);
    Object partOf = indices.apply(new int[graph.nodes()]);
    int status =
        library
            .getFunction("METIS_PartGraphKway")
            .invokeInt(
                new Object[] {
                  indices.apply(new int[] {graph.nodes()}),
                  /* constraints */ indices.apply(new int[] {1}),
                  indices.apply(graph.start()),
                  indices.apply(graph.neighbours()),
                  indices.apply(IntStream.range(0, graph.nodes()).map(graph::weight).toArray()),
                  /* nodes' sizes */ Pointer.NULL,
                  /* links' weights */ Pointer.NULL,
                  indices.apply(new int[] {parts}),
                  /* parts' weights */ Pointer.NULL,
                  /* imbalance */ Pointer.NULL,
                  options,
                  /* the cut */ indices.apply(new int[1]),
                  partOf
                });
    if (status != OK) {
      throw new InputException(
          "METIS failed with status %s (-3 is lack of memory); use --partition bisection"
              .formatted(status));
    }
    return narrowed(partOf);
  }

  /**
   * The nodes of a graph in an order of nested dissection, or nothing if METIS is absent or runs
   * out of memory. Calls take turns, because its random numbers are global.
   */
  public static synchronized Optional<int[]> dissect(int[] start, int[] neighbours, int[] weights) {
    return load().flatMap(library -> dissect(library, start, neighbours, weights));
  }

  private static Optional<int[]> dissect(
      NativeLibrary library, int[] start, int[] neighbours, int[] weights) {
    int[] options = defaultOptions(library);
    Function<int[], Object> indices = indices(options);
    Object order = indices.apply(new int[weights.length]);
    int status =
        library
            .getFunction("METIS_NodeND")
            .invokeInt(
                new Object[] {
                  indices.apply(new int[] {weights.length}),
                  indices.apply(start),
                  indices.apply(neighbours),
                  indices.apply(weights),
                  options,
                  order,
                  /* its inverse */ indices.apply(new int[weights.length])
                });
    return status == OK ? Optional.of(narrowed(order)) : Optional.empty();
  }

  private static int[] defaultOptions(NativeLibrary library) {
    int[] options = new int[2 * OPTIONS];
    library.getFunction("METIS_SetDefaultOptions").invokeInt(new Object[] {options});
    return options;
  }

  /** An index has 32 or 64 bits, as METIS was built. The options, all −1, show which. */
  private static Function<int[], Object> indices(int[] defaultOptions) {
    boolean wide = defaultOptions[OPTIONS] == -1;
    return given -> wide ? Arrays.stream(given).asLongStream().toArray() : given;
  }

  private static int[] narrowed(Object indices) {
    return indices instanceof long[] longs
        ? Arrays.stream(longs).mapToInt(index -> (int) index).toArray()
        : (int[]) indices;
  }
}
