package sstep.io.collection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.io.collection.MatrixSpec.Named;

/** The roots under which the collection, or a mirror, serves {@code MM/Group/Name.tar.gz}. */
final class Hosts {
  static final String MAIN = "https://sparse.tamu.edu";

  /** The last resort has no TLS, like some of the places to which the others redirect. */
  private static final List<String> COLLECTION =
      List.of(
          MAIN,
          "https://suitesparse-collection-website.herokuapp.com",
          "https://www.cise.ufl.edu/research/sparse",
          "http://sparse-files.engr.tamu.edu");

  private Hosts() {}

  /**
   * In the order in which they are tried. Mirrors take the place of all the collection's own hosts,
   * even of one that was pasted.
   */
  static List<String> of(Named matrix, Optional<String> mirrors) {
    Stream<String> pasted =
        Stream.ofNullable(matrix.root()).filter(root -> mirrors.isEmpty() || !isCollection(root));
    Stream<String> usual =
        mirrors.map(list -> Arrays.stream(list.split("\\s*,\\s*"))).orElseGet(COLLECTION::stream);
    return Stream.concat(pasted, usual)
        .map(root -> root.replaceFirst("(/MM)?/*$", ""))
        .distinct()
        .toList();
  }

  static String address(String root, String id) {
    return root + "/MM/" + id + ".tar.gz";
  }

  private static boolean isCollection(String root) {
    String place = root.substring(root.indexOf("://"));
    return COLLECTION.stream().anyMatch(own -> own.endsWith(place));
  }
}
