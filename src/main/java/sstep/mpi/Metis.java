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

/** METIS 5's k-way partitioning, through JNA. The library is looked for when it is first needed. */
final class Metis implements Partitioner {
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
    // An index has 32 or 64 bits, as METIS was built. The options, all −1, show which.
    int[] options = new int[2 * OPTIONS];
    library.getFunction("METIS_SetDefaultOptions").invokeInt(new Object[] {options});
    boolean wide = options[OPTIONS] == -1;
    Function<int[], Object> indices =
        given -> wide ? Arrays.stream(given).asLongStream().toArray() : given;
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
    return partOf instanceof long[] longs
        ? Arrays.stream(longs).mapToInt(part -> (int) part).toArray()
        : (int[]) partOf;
  }
}
