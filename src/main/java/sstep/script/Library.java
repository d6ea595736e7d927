package sstep.script;

import static sstep.script.Call.ANY;
import static sstep.script.value.Elementary.ADD;
import static sstep.script.value.Elementary.DIVIDE;
import static sstep.script.value.Elementary.MULTIPLY;
import static sstep.script.value.Elementary.SQRT;
import static sstep.script.value.Elementary.SUBTRACT;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sstep.script.Call.Builtin;
import sstep.script.value.Breakdown;
import sstep.script.value.Calculator;
import sstep.script.value.Parts;
import sstep.script.value.Value;
import sstep.support.InputException;
import sstep.support.Names;

/** The functions of MATLAB that method files may call. */
final class Library {
  private static final Map<String, Builtin> ALL = new TreeMap<>();

  static {
    constructors();
    shapes();
    entrywise();
    reductions();
    linearAlgebra();
    several("deal(X, Y, ...)", 1, ANY, 0, Call::values);
    several(
        "exist('name', 'var')",
        0,
        0,
        2,
        c -> List.of(c.calculator().number(c.variables().contains(c.text()) ? 1 : 0)));
    several(
        "error('why')",
        0,
        ANY,
        ANY,
        c -> {
          throw new Breakdown("the file raised the error " + Names.quote(c.text()));
        });
  }

  private Library() {}

  static Set<String> names() {
    return ALL.keySet();
  }

  static @Nullable Builtin find(String name) {
    return ALL.get(name);
  }

  private static void several(
      String usage, int least, int most, int texts, Function<Call, List<Value>> body) {
    ALL.put(usage.replaceAll("\\W.*", ""), new Builtin(usage, least, most, texts, body));
  }

  private static void one(String usage, int least, int most, Function<Call, Value> body) {
    several(usage, least, most, 0, body.andThen(List::of));
  }

  private static void constructors() {
    Map<String, Double> constants =
        Map.of(
            "zeros", 0.0,
            "ones", 1.0,
            "pi", Math.PI,
            "Inf", Double.POSITIVE_INFINITY,
            "inf", Double.POSITIVE_INFINITY,
            "NaN", Double.NaN,
            "nan", Double.NaN,
            "realmin", Double.MIN_NORMAL,
            "realmax", Double.MAX_VALUE);
    constants.forEach(
        (name, x) ->
            one(
                name + "(m, n)",
                0,
                2,
                c -> c.calculator().matrix(c.shape(0)[0], c.shape(0)[1], i -> x)));
    for (boolean x : List.of(false, true)) {
      one(x + "(m, n)", 0, 2, c -> c.calculator().mask(c.shape(0)[0], c.shape(0)[1], i -> x));
    }
    one("eye(m, n)", 0, 2, c -> identity(c.calculator(), c.shape(0)[0], c.shape(0)[1]));
    one(
        "eps or eps(X)",
        0,
        1,
        c -> c.calculator().spacing(c.count() == 0 ? c.calculator().number(1) : c.get(0)));
    one("linspace(first, last, n)", 3, 3, Library::linspace);
  }

  private static Value identity(Calculator calculator, int rows, int columns) {
    return calculator.matrix(rows, columns, k -> k % rows == k / rows ? 1 : 0);
  }

  private static Value linspace(Call c) {
    int n = Math.max(c.whole(2), 0);
    Calculator calculator = c.calculator();
    Value share = calculator.matrix(1, n, k -> n == 1 ? 1 : k / (n - 1.0));
    Value width = calculator.apply(SUBTRACT, c.get(1), c.get(0));
    return calculator.apply(ADD, c.get(0), calculator.apply(MULTIPLY, share, width));
  }

  private static void shapes() {
    several("size(X) or size(X, 2)", 1, 2, 0, Library::size);
    one("numel(X)", 1, 1, c -> c.calculator().number(c.get(0).size()));
    one(
        "length(X)",
        1,
        1,
        c ->
            c.calculator()
                .number(c.get(0).isEmpty() ? 0 : Math.max(c.get(0).rows(), c.get(0).columns())));
    one("isempty(X)", 1, 1, c -> c.calculator().truth(c.get(0).isEmpty()));
    one("full(X)", 1, 1, c -> c.get(0));
    one("transpose(X)", 1, 1, c -> c.calculator().transpose(c.get(0)));
    one("diag(X) or diag(X, k)", 1, 2, c -> c.host().parts.diagonal(c.get(0), c.whole(1, 0)));
    one("blkdiag(X, Y, ...)", 1, ANY, c -> c.host().parts.diagonally(c.values()));
    one(
        "reshape(X, m, n)",
        2,
        3,
        c -> c.host().parts.reshaped(c.get(0), c.shape(1)[0], c.shape(1)[1]));
    one("tril(X) or tril(X, k)", 1, 2, c -> triangle(c, -1));
    one("triu(X) or triu(X, k)", 1, 2, c -> triangle(c, 1));
    one(
        "fliplr(X)",
        1,
        1,
        c -> rearranged(c, (i, j) -> (c.get(0).columns() - 1 - j) * c.get(0).rows() + i));
    one("flipud(X)", 1, 1, c -> rearranged(c, (i, j) -> (j + 1) * c.get(0).rows() - 1 - i));
    one("repmat(X, m, n)", 2, 3, Library::repmat);
    one("find(X) or find(X, k)", 1, 2, Library::nonzeroPlaces);
  }

  private static List<Value> size(Call c) {
    Value x = c.get(0);
    Value both = c.calculator().matrix(1, 2, k -> k == 0 ? x.rows() : x.columns());
    if (c.count() == 2) {
      return List.of(c.host().parts.get(both, c.get(1)));
    }
    return c.wanted() < 2
        ? List.of(both)
        : List.of(c.calculator().number(x.rows()), c.calculator().number(x.columns()));
  }

  private static Value rearranged(Call c, Calculator.Source source) {
    return c.calculator().gather(c.get(0), c.get(0).rows(), c.get(0).columns(), source);
  }

  private static Value triangle(Call c, int side) {
    long k = c.whole(1, 0);
    return rearranged(c, (i, j) -> side * (j - k - i) >= 0 ? j * c.get(0).rows() + i : -1);
  }

  private static Value repmat(Call c) {
    Value x = c.get(0);
    return c.calculator()
        .gather(
            x,
            Parts.extent((long) x.rows() * c.shape(1)[0]),
            Parts.extent((long) x.columns() * c.shape(1)[1]),
            (i, j) -> j % x.columns() * x.rows() + i % x.rows());
  }

  private static Value nonzeroPlaces(Call c) {
    Value x = c.calculator().nonzero(c.get(0));
    int[] places =
        IntStream.range(0, x.size())
            .filter(k -> x.get(k) != 0)
            .limit(Math.max(0, c.whole(1, ANY)))
            .toArray();
    Value column = c.calculator().matrix(places.length, 1, k -> places[k] + 1).after(x);
    return x.rows() == 1 ? c.calculator().transpose(column) : column;
  }

  private static void entrywise() {
    one("sqrt(X)", 1, 1, c -> c.calculator().apply(SQRT, c.get(0)));
    one("abs(X)", 1, 1, c -> c.calculator().abs(c.get(0)));
    one("real(X)", 1, 1, c -> c.get(0));
    viaFp64("floor", Math::floor);
    viaFp64("ceil", Math::ceil);
    viaFp64("fix", x -> x < 0 ? Math.ceil(x) : Math.floor(x));
    viaFp64("round", x -> Math.abs(x % 1) == 0.5 ? x + x % 1 : Math.rint(x));
    viaFp64("sign", Math::signum);
    viaFp64("exp", StrictMath::exp);
    viaFp64("log", StrictMath::log);
    viaFp64("log10", StrictMath::log10);
    viaFp64("log2", Library::log2);
    viaFp64("cos", StrictMath::cos);
    viaFp64("sin", StrictMath::sin);
    viaFp64Pairs("rem", (x, y) -> x % y);
    viaFp64Pairs("mod", (x, y) -> y == 0 ? x : x % y * y < 0 ? x % y + y : x % y);
    test("isfinite", Double::isFinite);
    test("isnan", Double::isNaN);
    test("isinf", Double::isInfinite);
  }

  /** Exact for a power of two. */
  private static double log2(double x) {
    int exponent = Math.getExponent(x);
    return exponent + StrictMath.log(Math.scalb(x, -exponent)) / StrictMath.log(2);
  }

  private static void viaFp64(String name, DoubleUnaryOperator f) {
    one(
        name + "(X)",
        1,
        1,
        c -> c.calculator().viaFp64((x, y) -> f.applyAsDouble(x), c.get(0), c.get(0)));
  }

  private static void viaFp64Pairs(String name, DoubleBinaryOperator f) {
    one(name + "(X, Y)", 2, 2, c -> c.calculator().viaFp64(f, c.get(0), c.get(1)));
  }

  private static void test(String name, DoublePredicate holds) {
    one(
        name + "(X)",
        1,
        1,
        c -> {
          Value x = c.get(0);
          return c.calculator().mask(x.rows(), x.columns(), i -> holds.test(x.get(i))).after(x);
        });
  }

  private static void reductions() {
    byColumn("sum", (c, x) -> c.host().sums.sums(x));
    byColumn("cumsum", (c, x) -> c.host().sums.running(ADD, x));
    byColumn("cumprod", (c, x) -> c.host().sums.running(MULTIPLY, x));
    byColumn("prod", Library::product);
    byColumn(
        "mean",
        (c, x) ->
            c.calculator().apply(DIVIDE, c.host().sums.sums(x), c.calculator().number(x.rows())));
    byColumn("any", (c, x) -> hasNonzeros(c, x, 1));
    byColumn("all", (c, x) -> hasNonzeros(c, x, x.rows()));
    several("max(X), max(X, Y) or max(X, [], 2)", 1, 3, 0, c -> extreme(c, 1));
    several("min(X), min(X, Y) or min(X, [], 2)", 1, 3, 0, c -> extreme(c, -1));
    several("sort(X) or sort(X, 'descend')", 1, 1, 1, Library::sort);
    one("dot(x, y)", 2, 2, c -> c.host().sums.dots(asColumns(c, c.get(0)), asColumns(c, c.get(1))));
    several("norm(X), or norm(X, p) with p = 1, 2, Inf or 'fro'", 1, 2, 1, c -> List.of(norm(c)));
    one(
        "isequal(X, Y)",
        2,
        2,
        c -> c.calculator().truth(c.host().sums.areEqual(c.get(0), c.get(1))));
  }

  private static void byColumn(String name, BiFunction<Call, Value, Value> f) {
    several(
        name + "(X) or " + name + "(X, 2)",
        1,
        2,
        0,
        c -> along(c, 1, x -> new Value[] {f.apply(c, x)}));
  }

  /** Applies a function of columns along the dimension in argument k, or MATLAB's default one. */
  private static List<Value> along(Call c, int k, Function<Value, Value[]> f) {
    Value x = c.get(0);
    int dimension = c.whole(k, x.rows() == 1 ? 2 : 1);
    if (dimension != 1 && dimension != 2) {
      throw new InputException("the dimension in " + c.name() + " is 1 or 2, not " + dimension);
    }
    if (dimension == 2) {
      return Stream.of(f.apply(c.calculator().transpose(x)))
          .map(c.calculator()::transpose)
          .toList();
    }
    // sum([]) is 0.
    boolean blank = x.rows() == 0 && x.columns() == 0 && c.count() <= k;
    return List.of(f.apply(blank ? c.host().parts.reshaped(x, 0, 1) : x));
  }

  private static Value product(Call c, Value x) {
    return x.rows() == 0
        ? c.calculator().matrix(1, x.columns(), j -> 1)
        : c.host()
            .parts
            .get(c.host().sums.running(MULTIPLY, x), c.calculator().number(x.rows()), null);
  }

  private static Value hasNonzeros(Call c, Value x, int least) {
    Value count = c.host().sums.sums(c.calculator().nonzero(x));
    return c.calculator().compare(order -> order >= 0, count, c.calculator().number(least));
  }

  private static List<Value> extreme(Call c, int sign) {
    return c.count() == 2
        ? List.of(c.calculator().extreme(sign, c.get(0), c.get(1)))
        : along(c, 2, x -> c.host().sums.extremes(sign, x));
  }

  private static List<Value> sort(Call c) {
    String order = c.texts().isEmpty() ? "ascend" : c.text();
    int sign =
        Names.choose("order", order, List.of("ascend", "descend"), x -> x).equals("ascend")
            ? 1
            : -1;
    return along(c, 1, x -> c.host().sums.sorted(sign, x));
  }

  private static Value asColumns(Call c, Value x) {
    return x.rows() == 1 ? c.calculator().transpose(x) : x;
  }

  /** The 2-norm of a vector is the root of its dot product, without any scaling. */
  private static Value norm(Call c) {
    Host host = c.host();
    Value x = asColumns(c, c.get(0));
    String p = c.count() == 2 ? String.valueOf(c.get(1).scalar("the p of norm")) : c.text();
    if (x.isEmpty()) {
      return c.calculator().number(0);
    }
    return switch (p) {
      case "fro" -> length(c, host.parts.get(x, null));
      case "", "2.0" ->
          x.isVector()
              ? length(c, x)
              : c.calculator()
                  .apply(
                      SQRT, largest(c, host.systems.eigenpairs(host.sums.transposeTimes(x, x))[0]));
      case "1.0" -> largest(c, host.sums.sums(c.calculator().abs(x)));
      case "Infinity", "inf", "Inf" ->
          largest(c, host.sums.sums(c.calculator().transpose(c.calculator().abs(x))));
      default -> throw new InputException("the p of norm is 1, 2, Inf or 'fro'");
    };
  }

  private static Value length(Call c, Value column) {
    return c.calculator().apply(SQRT, c.host().sums.dots(column, column));
  }

  /** NaN if any entry is, which max would pass over. */
  private static Value largest(Call c, Value vector) {
    Value column = asColumns(c, vector);
    return column.isFinite() ? c.host().sums.extremes(1, column)[0] : c.host().sums.sums(column);
  }

  private static void linearAlgebra() {
    one("trace(X)", 1, 1, c -> c.host().sums.sums(c.host().parts.diagonal(c.get(0), 0)));
    one(
        "inv(X)",
        1,
        1,
        c ->
            c.host()
                .systems
                .solve(c.get(0), identity(c.calculator(), c.get(0).rows(), c.get(0).rows())));
    several("chol(X) or chol(X, 'lower')", 1, 1, 1, Library::cholesky);
    several("eig(X)", 1, 1, 0, Library::eigenpairs);
  }

  private static List<Value> cholesky(Call c) {
    String side = c.texts().isEmpty() ? "upper" : c.text();
    boolean lower =
        Names.choose("triangle", side, List.of("upper", "lower"), x -> x).equals("lower");
    Value x = c.get(0);
    Value r = c.host().systems.cholesky(lower ? c.calculator().transpose(x) : x);
    int failed = r.rows() < x.rows() ? r.rows() + 1 : 0;
    if (failed > 0 && c.wanted() < 2) {
      throw new Breakdown("chol met a pivot that is not positive");
    }
    return List.of(lower ? c.calculator().transpose(r) : r, c.calculator().number(failed).after(r));
  }

  private static List<Value> eigenpairs(Call c) {
    Value[] pairs = c.host().systems.eigenpairs(c.get(0));
    return c.wanted() < 2
        ? List.of(pairs[0])
        : List.of(pairs[1], c.host().parts.diagonal(pairs[0], 0));
  }
}
