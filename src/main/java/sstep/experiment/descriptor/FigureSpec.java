package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.report.figure.AxisRange;
import sstep.report.render.FontFamily;
import sstep.report.render.ImageFormat;
import sstep.report.render.Width;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedNumbers;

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
  public static final Control<AxisRange> XLIM = new Control<>("xlim", range());
  public static final Control<AxisRange> YLIM = new Control<>("ylim", range());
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
  public static final Control<String> X = new Control<>("x", column());
  public static final Control<List<String>> Y = new Control<>("y", column().list());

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
          "interval");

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
          Y);
  private static final String AUTO = "auto";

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

  /** From the text of each option that was given, by its name without the dashes. */
  public static FigureSpec ofOptions(Map<String, String> options) {
    Map<Control<?>, Object> given = new HashMap<>();
    for (Control<?> control : ALL) {
      String text = options.get(control.name);
      if (text != null) {
        Origin origin = new Origin("--" + control.name, 0, Path.of(""), false);
        given.put(control, control.read(new Node.Scalar(text, origin)));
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

  /** Whether the figure {@code custom} is asked for. */
  public boolean choosesAxes() {
    return given.containsKey(X) || given.containsKey(Y);
  }

  public FigureSpec withoutRanges() {
    Map<Control<?>, Object> rest = new HashMap<>(given);
    rest.keySet().removeAll(List.of(XLIM, YLIM));
    return new FigureSpec(rest);
  }

  /** These controls, and those of {@code defaults} that are not among them. */
  public FigureSpec over(FigureSpec defaults) {
    Map<Control<?>, Object> both = new HashMap<>(defaults.given);
    both.putAll(given);
    return new FigureSpec(both);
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

  /** Which columns there are is known only with the tables. */
  private static Codec<String> column() {
    return Codec.single(
        (key, text) -> Names.normalise(text).replace('-', '_'),
        name -> name,
        Schema.type("string"));
  }

  private static Codec<AxisRange> range() {
    return new Codec<>(
        (key, node) -> {
          List<Node> ends = Typed.numbers(key, node);
          if (ends.size() != 2) {
            throw new InputException(
                key + " is two numbers, such as 0,100 or 1e-16,1; one may be auto");
          }
          AxisRange range = new AxisRange(end(key, ends.get(0)), end(key, ends.get(1)));
          if (range.low() >= range.high()) {
            throw new InputException(key + " is low,high, with low below high");
          }
          return range;
        },
        range ->
            Stream.of(range.low(), range.high())
                .<Object>map(end -> end.isNaN() ? AUTO : end)
                .toList(),
        Schema.ordered("type", "array", "minItems", 2, "maxItems", 2),
        false);
  }

  private static double end(String key, Node node) {
    String text = Typed.one(key, node).text();
    return Names.normalise(text).equals(AUTO) ? Double.NaN : TypedNumbers.real(key, text);
  }
}
