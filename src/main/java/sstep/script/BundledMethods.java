package sstep.script;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The method files that come with the program, from {@code experiments/methods}. */
public final class BundledMethods {
  public static final List<String> NAMES =
      List.of(
          "cg",
          "sstep-cg",
          "single-reduction-cg",
          "pipelined-cg",
          "predict-recompute",
          "meurant",
          "pipelined-predict-recompute",
          "pipelined-meurant",
          "three-term",
          "deep-pipelined",
          "chronopoulos-gear",
          "lanczos",
          "sstep-lanczos",
          "mixed-sstep-lanczos",
          "reorthogonalised-lanczos");

  /** The functions that run a method file in MATLAB or Octave. */
  public static final List<String> MATLAB =
      List.of("sstep_run", "M", "basis", "block", "round_to", "step", "wide", "working");

  private static final Map<String, Script> PARSED = new ConcurrentHashMap<>();

  private BundledMethods() {}

  /** One of {@link #NAMES}. */
  public static Script get(String name) {
    return PARSED.computeIfAbsent(name, key -> new Script(name, name + ".m", text(name)));
  }

  /** One of {@link #MATLAB}. */
  public static String matlabText(String name) {
    return text("matlab/" + name);
  }

  private static String text(String path) {
    String resource = "/sstep/experiments/methods/" + path + ".m";
    try (InputStream in = BundledMethods.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
