package sstep.io.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The SuiteSparse matrices that are known by their bare names, each with its checksum. */
public final class Catalogue {
  private static final String RESOURCE = "/sstep/matrices/catalogue.tsv";
  private static final List<Entry> ENTRIES = read();

  private Catalogue() {}

  public static List<Entry> entries() {
    return ENTRIES;
  }

  /** The entry with this name or id, in any letter case. */
  public static Optional<Entry> find(String nameOrId) {
    return ENTRIES.stream()
        .filter(e -> e.name().equalsIgnoreCase(nameOrId) || e.id().equalsIgnoreCase(nameOrId))
        .findFirst();
  }

  private static List<Entry> read() {
    try (InputStream in = Objects.requireNonNull(Catalogue.class.getResourceAsStream(RESOURCE))) {
      return new String(in.readAllBytes(), UTF_8).lines().skip(1).map(Catalogue::entry).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Entry entry(String line) {
    String[] cell = line.split("\t", -1);
    return new Entry(
        cell[0],
        cell[1],
        Integer.parseInt(cell[2]),
        Long.parseLong(cell[3]),
        cell[4],
        cell[5],
        cell[6]);
  }

  /**
   * One matrix of the collection.
   *
   * @param nonzeros of the full matrix, without stored zeros
   * @param checksum as {@link sstep.matrix.Checksum} computes it
   */
  public record Entry(
      String group,
      String name,
      int n,
      long nonzeros,
      String checksum,
      String licence,
      String description) {
    public String id() {
      return group + "/" + name;
    }
  }
}
