package sstep.experiment.descriptor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import sstep.basis.Basis;
import sstep.io.collection.MatrixSpec;
import sstep.preconditioner.Preconditioner;
import sstep.support.InputException;

/** Reads an option of another command as the key of that name is read. */
public final class KeyValues {
  private static final Path HERE = Path.of("");

  private KeyValues() {}

  /** A generator may be written as a mapping too. */
  public static MatrixSpec matrix(String text) {
    return text.startsWith("{") && !Files.exists(Path.of(text))
        ? one(Keys.MATRIX, text)
        : MatrixSpec.parse(text, HERE);
  }

  public static VectorSpec rhs(String text) {
    return one(Keys.RHS, text);
  }

  public static Basis basis(String text) {
    return one(Keys.BASIS, text);
  }

  public static IntervalSpec interval(String text) {
    return one(Keys.INTERVAL, text);
  }

  public static Optional<Integer> blockSize(String text) {
    return read(Keys.BLOCK_SIZE, List.of(text));
  }

  public static Optional<Path> fileOrNone(String option, String text) {
    Origin origin = new Origin(option, 0, HERE.toAbsolutePath(), false);
    return NearNullSpec.fileCodec().reader().apply(option, new Node.Scalar(text, origin));
  }

  public static boolean flag(String option, String text) {
    return Typed.flag(option, text);
  }

  public static List<Integer> steps(List<String> texts) {
    return read(Keys.S, texts).values();
  }

  public static List<Preconditioner> preconditioners(String text) {
    return read(Keys.PRECONDITIONER, List.of(text));
  }

  private static <T> T one(Key<List<T>> key, String text) {
    List<T> values = read(key, List.of(text));
    if (values.size() != 1) {
      throw new InputException(
          "--" + key.name() + " takes one value here; 'sstep run' compares several");
    }
    return values.get(0);
  }

  private static <T> T read(Key<T> key, List<String> texts) {
    return key.read(
        Objects.requireNonNull(Overrides.of(Map.of(key.name(), texts), HERE).values().get(key)));
  }
}
