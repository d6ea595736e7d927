package sstep.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import sstep.support.InputException;
import sstep.support.Names;

/** The arrays of one file, of which one is to be read: the one named, or the only one that fits. */
final class Candidates {
  /** No file of a linear system holds more, and a damaged one must not fill the heap with them. */
  private static final int MOST = 100_000;

  private static final int MOST_LISTED = 8;
  private static final int LONGEST_LIST = 250;

  private final Content content;
  private final List<StoredArray> arrays = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();

  Candidates(Content content) {
    this.content = content;
  }

  static Candidates of(Content content, StoredArray only) {
    Candidates one = new Candidates(content);
    one.add(only);
    return one;
  }

  /** A name that comes again, as in a file that was appended to, gets its count: b, b.2, b.3. */
  void add(StoredArray array) {
    if (arrays.size() == MOST) {
      throw error("it holds more arrays than the limit of " + MOST);
    }
    int use = uses.merge(array.name(), 1, Integer::sum);
    arrays.add(use == 1 ? array : array.named(array.name() + "." + use));
  }

  void noteOnAll(String notice) {
    arrays.replaceAll(array -> array.noting(notice));
  }

  /** A scalar beside a matrix is no candidate, and the collection's is always {@code Problem.A}. */
  StoredArray matrix() {
    Predicate<StoredArray> oblong = a -> a.rows() > 1 && a.columns() > 1;
    boolean oneOblong = where(oblong).size() == 1;
    boolean scalarsOnly = where(a -> a.rows() != 1 || a.columns() != 1).isEmpty();
    return choose(
        "square matrix",
        List.of(
            a -> a.name().equals("Problem.A"),
            a -> a.rows() == a.columns() && a.rows() > 1,
            a -> oneOblong && oblong.test(a),
            a -> scalarsOnly));
  }

  /**
   * A vector of n entries or, if {@code several} will do, a block that is not the matrix itself.
   */
  StoredArray vectors(int n, boolean several) {
    if (n == VectorFiles.ANY_LENGTH) {
      return choose(
          "vector", List.of(a -> Math.min(a.rows(), a.columns()) == 1 && a.rows() != a.columns()));
    }
    Predicate<StoredArray> vector =
        a -> Math.min(a.rows(), a.columns()) == 1 && Math.max(a.rows(), a.columns()) == n;
    Predicate<StoredArray> block = a -> a.rows() == n && a.columns() > 1 && a.columns() != n;
    return choose("vector of " + n + " entries", List.of(several ? vector.or(block) : vector));
  }

  /**
   * The first test that any array passes decides. A file's only array is taken whatever its shape,
   * which the caller checks.
   */
  private StoredArray choose(String what, List<Predicate<StoredArray>> tests) {
    if (arrays.isEmpty()) {
      throw error("it holds no matrix or vector of numbers");
    }
    if (!content.wanted().isEmpty()) {
      return named(content.wanted());
    }
    if (arrays.size() == 1) {
      return arrays.get(0);
    }
    for (Predicate<StoredArray> test : tests) {
      List<StoredArray> fitting = where(test);
      if (fitting.size() == 1) {
        return fitting.get(0);
      }
      if (fitting.size() > 1) {
        throw error(
            "it holds more than one %s: %s; pick one, as in %s:%s"
                .formatted(
                    what, list(fitting), content.name(), StoredArray.shown(fitting.get(0).name())));
      }
    }
    throw error("it holds no " + what + ", only " + list(arrays));
  }

  /** By its full name; failing that, as the only field of that name in a struct. */
  private StoredArray named(String name) {
    List<StoredArray> found = where(a -> a.name().equals(name));
    if (found.isEmpty()) {
      found = where(a -> a.name().endsWith("." + name));
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    throw error(
        arrays.get(0).name().isEmpty()
            ? "it holds one array, which has no name; leave out " + Names.quote(":" + name)
            : "it holds no array named %s; there are %s"
                .formatted(Names.quote(name), list(found.isEmpty() ? arrays : found)));
  }

  private List<StoredArray> where(Predicate<StoredArray> test) {
    return arrays.stream().filter(test).toList();
  }

  private static String list(List<StoredArray> some) {
    StringJoiner list = new StringJoiner(", ");
    int listed = 0;
    for (; listed < Math.min(MOST_LISTED, some.size()) && list.length() < LONGEST_LIST; listed++) {
      StoredArray a = some.get(listed);
      list.add("%s (%s x %s)".formatted(StoredArray.shown(a.name()), a.rows(), a.columns()));
    }
    return list + (listed < some.size() ? " and " + (some.size() - listed) + " more" : "");
  }

  private InputException error(String cause) {
    return new InputException(content.name() + ": " + cause);
  }
}
