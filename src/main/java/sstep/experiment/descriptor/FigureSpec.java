package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sstep.report.figure.AxisRange;
import sstep.report.render.FontFamily;
import sstep.report.render.ImageFormat;
import sstep.report.render.Width;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * How an experiment is drawn: a descriptor's {@code figure} key, or the options of the same names.
 *
 * @param given the controls that were set, each with its value
 */
public record FigureSpec(Map<Control<?>, Object> given) {
  public static final FigureSpec NONE = new FigureSpec(Map.of());

  public static final Control<Boolean> NO_TITLE = new Control<>("no-title", Codec.flag());
  public static final Control<Boolean> NO_BOUNDS = new Control<>("no-bounds", Codec.flag());
  public static final Control<Boolean> NO_BROKEN_AXIS =
      new Control<>("no-broken-axis", Codec.flag());
  public static final Control<AxisRange> XLIM = new Control<>("xlim", FigureValues.range());
  public static final Control<AxisRange> YLIM = new Control<>("ylim", FigureValues.range());
  public static final Control<Boolean> SHARED_AXES = new Control<>("shared-axes", Codec.flag());
  public static final Control<FontFamily> FONT =
      new Control<>("font", Codec.choice(FontFamily.class));
  public static final Control<List<ImageFormat>> FORMAT =
      new Control<>(
          "format",
          Codec.single(
                  (key, text) -> ImageFormat.parse(text),
                  Names::of,
                  Schema.oneOfNames(ImageFormat.class))
              .list());
  public static final Control<Width> WIDTH =
      new Control<>(
          "width",
          Codec.single((key, text) -> Width.parse(text), Width::text, Schema.type("string")));
  public static final Control<List<String>> COMPARE =
      new Control<>(
          "compare",
          Codec.single(
                  (key, text) ->
                      Names.choose("key to compare", text, FigureSpec.COMPARABLE, name -> name),
                  name -> name,
                  Schema.type("string"))
              .list());
  public static final Control<String> X = new Control<>("x", FigureValues.column());
  public static final Control<List<String>> Y = new Control<>("y", FigureValues.column().list());

  public static final Control<Boolean> OVERLAY = new Control<>("overlay", Codec.flag());
  public static final Control<List<String>> HEATMAP =
      new Control<>("heatmap", FigureValues.twoKeys());
  public static final Control<String> PROFILE = new Control<>("profile", FigureValues.column());
  public static final Control<Map<String, String>> LABEL =
      new Control<>("label", FigureValues.labels());
  public static final Control<Map<String, Integer>> COLOR =
      new Control<>("color", FigureValues.colours());
  public static final Control<List<String>> PANEL_TITLES =
      new Control<>("panel-titles", FigureValues.titles());
  public static final Control<Integer> GRID_COLUMNS =
      new Control<>("grid-columns", Codec.whole(1, 12));

  /** The keys whose values can share a panel. */
  public static final List<String> COMPARABLE =
      List.of(
          "precision",
          "s",
          "basis",
          "matrix",
          "preconditioner",
          "adaptive",
          "replacement",
          "scheme",
          "stages",
          "rhs",
          "start",
          "seed",
          "interval",
          "rounding",
          "summation",
          "subnormals",
          "equilibrate",
          "solution",
          "initial",
          "parameters",
          "variant",
          "k",
          "which",
          "subspace");

  private static final List<Control<?>> ALL =
      List.of(
          NO_TITLE,
          NO_BOUNDS,
          NO_BROKEN_AXIS,
          XLIM,
          YLIM,
          SHARED_AXES,
          FONT,
          FORMAT,
          WIDTH,
          COMPARE,
          X,
          Y,
          OVERLAY,
          HEATMAP,
          PROFILE,
          LABEL,
          COLOR,
          PANEL_TITLES,
          GRID_COLUMNS);

  /** One key under {@code figure}. */
  public static final class Control<T> {
    private final String name;
    private final Codec<T> codec;

    private Control(String name, Codec<T> codec) {
      this.name = name;
      this.codec = codec;
    }

    public String name() {
      return name;
    }

    private Object read(Node node) {
      return node.origin().place(() -> codec.reader().apply(name, node));
    }
  }

  public FigureSpec {
    given = Map.copyOf(given);
  }

  /** From the texts of each option that was given, by its name without the dashes. */
  public static FigureSpec ofOptions(Map<String, List<String>> options) {
    Map<Control<?>, Object> given = new HashMap<>();
    for (Control<?> control : ALL) {
      Origin origin = new Origin("--" + control.name, 0, Path.of(""), false);
      List<Node> nodes =
          options.getOrDefault(control.name, List.of()).stream()
              .<Node>map(text -> new Node.Scalar(text, origin))
              .toList();
      if (!nodes.isEmpty()) {
        given.put(
            control,
            control.read(nodes.size() == 1 ? nodes.get(0) : new Node.Sequence(nodes, origin)));
      }
    }
    return new FigureSpec(given);
  }

  @SuppressWarnings("unchecked") // Each value was read by its own control.
  public <T> Optional<T> get(Control<T> control) {
    return Optional.ofNullable((T) given.get(control));
  }

  public boolean is(Control<Boolean> control) {
    return get(control).orElse(false);
  }

  public boolean has(Control<?> control) {
    return given.containsKey(control);
  }

  /** Whether the user asks for a figure of their own: custom, heatmap or profile. */
  public boolean choosesAxes() {
    return has(X) || has(Y) || has(HEATMAP) || has(PROFILE);
  }

  public FigureSpec without(Control<?>... controls) {
    Map<Control<?>, Object> rest = new HashMap<>(given);
    rest.keySet().removeAll(List.of(controls));
    return new FigureSpec(rest);
  }

  /** These controls, and those of {@code defaults} that are not among them. */
  public FigureSpec over(FigureSpec defaults) {
    // One kind of own figure takes the place of another.
    FigureSpec kept =
        has(X) || has(HEATMAP) || has(PROFILE) ? defaults.without(HEATMAP, PROFILE) : defaults;
    kept = has(HEATMAP) || has(PROFILE) ? kept.without(X, OVERLAY) : kept;
    kept = has(PROFILE) ? kept.without(Y) : kept;
    if (choosesAxes() && !defaults.choosesAxes()) {
      kept = kept.without(PANEL_TITLES);
    }
    Map<Control<?>, Object> both = new HashMap<>(kept.given);
    both.putAll(given);
    merge(LABEL, defaults, both);
    merge(COLOR, defaults, both);
    return new FigureSpec(both);
  }

  private <T> void merge(
      Control<Map<String, T>> control, FigureSpec defaults, Map<Control<?>, Object> both) {
    get(control)
        .ifPresent(
            own -> {
              Map<String, T> all = new LinkedHashMap<>(defaults.get(control).orElse(Map.of()));
              all.putAll(own);
              both.put(control, all);
            });
  }

  static Codec<FigureSpec> codec() {
    Map<String, Object> properties = new LinkedHashMap<>();
    ALL.forEach(control -> properties.put(control.name, control.codec.schema()));
    return new Codec<>(FigureSpec::read, FigureSpec::write, Schema.mapping(properties), false);
  }

  private static FigureSpec read(String key, Node node) {
    if (Typed.isNone(node)) {
      return NONE;
    }
    if (!(node instanceof Node.Mapping mapping)) {
      throw new InputException(key + " is a mapping, such as {no-title: true, font: serif}");
    }
    Map<Control<?>, Object> given = new HashMap<>();
    for (Node.Entry entry : mapping.entries()) {
      Control<?> control =
          entry
              .key()
              .origin()
              .place(() -> Names.choose("figure key", entry.key().text(), ALL, Control::name));
      given.put(control, control.read(entry.value()));
    }
    return new FigureSpec(given);
  }

  private Map<String, Object> write() {
    Map<String, Object> written = new LinkedHashMap<>();
    ALL.forEach(control -> write(control).ifPresent(value -> written.put(control.name, value)));
    return written;
  }

  private <T> Optional<Object> write(Control<T> control) {
    return get(control).map(control.codec.writer());
  }
}
