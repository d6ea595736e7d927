package sstep.script;

import static sstep.script.value.Elementary.ADD;
import static sstep.script.value.Elementary.DIVIDE;
import static sstep.script.value.Elementary.MULTIPLY;
import static sstep.script.value.Elementary.NEGATE;
import static sstep.script.value.Elementary.SUBTRACT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import sstep.script.MatlabParser.ArgumentContext;
import sstep.script.MatlabParser.AtomContext;
import sstep.script.MatlabParser.BinaryContext;
import sstep.script.MatlabParser.ExpressionContext;
import sstep.script.MatlabParser.FunctionContext;
import sstep.script.MatlabParser.GroupContext;
import sstep.script.MatlabParser.LastContext;
import sstep.script.MatlabParser.MatrixContext;
import sstep.script.MatlabParser.NamedContext;
import sstep.script.MatlabParser.NumberContext;
import sstep.script.MatlabParser.PowerContext;
import sstep.script.MatlabParser.RangeContext;
import sstep.script.MatlabParser.ReferenceContext;
import sstep.script.MatlabParser.ShortCircuitContext;
import sstep.script.MatlabParser.TextContext;
import sstep.script.MatlabParser.TransposeContext;
import sstep.script.MatlabParser.UnaryContext;
import sstep.script.value.Calculator;
import sstep.script.value.Value;
import sstep.support.InputException;

/** Gives the values of expressions. */
final class Evaluator extends MatlabBaseVisitor<Value> {
  private final Host host;
  private final Calculator calculator;
  private final Map<String, Value> variables;

  /** What {@code end} stands for; −1 outside a subscript. */
  private int last = -1;

  Evaluator(Host host, Map<String, Value> variables) {
    this.host = host;
    this.variables = variables;
    calculator = host.calculator;
  }

  Value value(ParserRuleContext expression) {
    host.enter();
    Value value = expression.accept(this);
    host.leave();
    return value;
  }

  /** At least so many results. Only a call has more than one, or none. */
  List<Value> results(ExpressionContext expression, int wanted) {
    ReferenceContext reference = Interpreter.asReference(expression);
    if (reference != null) {
      return results(reference, wanted);
    }
    if (wanted > 1) {
      throw new InputException("only a function gives several results");
    }
    return List.of(value(expression));
  }

  private List<Value> results(ReferenceContext reference, int wanted) {
    String name = reference.name.getText();
    Value variable = variables.get(name);
    List<Value> results =
        variable == null ? call(name, reference, wanted) : List.of(part(variable, reference));
    if (results.size() < wanted) {
      throw new InputException(
          name
              + (results.isEmpty() ? " gives no result" : " does not give " + wanted + " results"));
    }
    return results;
  }

  private Value part(Value x, ReferenceContext reference) {
    if (reference.arguments.isEmpty()) {
      return x;
    }
    List<@Nullable Value> at = subscripts(reference, x);
    try {
      return at.size() == 1
          ? host.parts.get(x, at.get(0))
          : host.parts.get(x, at.get(0), at.get(1));
    } catch (InputException e) {
      throw new InputException("in " + reference.name.getText() + "(...), " + e.getMessage(), e);
    }
  }

  /** One or two; null for a colon. */
  List<@Nullable Value> subscripts(ReferenceContext reference, Value x) {
    int count = reference.arguments.size();
    if (count != 1 && count != 2) {
      throw new InputException(
          "%s is a matrix, which takes one index or two".formatted(reference.name.getText()));
    }
    int outer = last;
    List<@Nullable Value> subscripts = new ArrayList<>();
    for (ArgumentContext argument : reference.arguments) {
      last = count == 1 ? x.size() : subscripts.isEmpty() ? x.rows() : x.columns();
      subscripts.add(argument.value == null ? null : value(argument.value));
    }
    last = outer;
    return subscripts;
  }

  private List<Value> call(String name, ReferenceContext reference, int wanted) {
    FunctionContext local = host.localFunction(name);
    Call.Builtin function = Host.FUNCTIONS.getOrDefault(name, Library.find(name));
    List<Value> values = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (ArgumentContext argument : reference.arguments) {
      if (local == null && function == null) {
        break;
      }
      if (argument.value == null) {
        throw new InputException(name + " is a function, and : is an index");
      }
      if (local == null
          && argument.value instanceof AtomContext atom
          && atom.value instanceof TextContext) {
        texts.add(atom.getText().substring(1, atom.getText().length() - 1));
      } else {
        values.add(value(argument.value));
      }
    }
    if (local != null) {
      return new Interpreter(host).call(local, values, wanted);
    }
    if (function == null) {
      throw new InputException(name + " is used before it has a value");
    }
    return function.call(new Call(name, values, texts, wanted, host, variables.keySet()));
  }

  @Override
  public Value visitAtom(AtomContext atom) {
    return atom.value.accept(this);
  }

  @Override
  public Value visitNamed(NamedContext named) {
    return results(named.value, 1).get(0);
  }

  @Override
  public Value visitGroup(GroupContext group) {
    return value(group.value);
  }

  @Override
  public Value visitNumber(NumberContext number) {
    return calculator.number(
        Double.parseDouble(number.getStart().getText().replace('d', 'e').replace('D', 'e')));
  }

  @Override
  public Value visitText(TextContext text) {
    throw new InputException(
        "a text can only be an argument, as in round_to(X, 'fp16'); to transpose, put ' right after the matrix");
  }

  @Override
  public Value visitLast(LastContext end) {
    if (last < 0) {
      throw new InputException("end is an index only in the subscript of a matrix");
    }
    return calculator.number(last);
  }

  @Override
  public Value visitMatrix(MatrixContext matrix) {
    List<Value> rows = new ArrayList<>();
    for (MatlabParser.RowContext row : matrix.rows) {
      List<Value> items = new ArrayList<>();
      for (ExpressionContext item : row.items) {
        items.add(value(item));
      }
      rows.add(host.parts.beside(items));
    }
    return host.parts.above(rows);
  }

  @Override
  public Value visitTranspose(TransposeContext transpose) {
    return calculator.transpose(value(transpose.value));
  }

  @Override
  public Value visitUnary(UnaryContext unary) {
    Value x = value(unary.value);
    return switch (unary.op.getType()) {
      case MatlabLexer.MINUS -> calculator.apply(NEGATE, x);
      case MatlabLexer.NOT -> calculator.compare(order -> order == 0, x, calculator.number(0));
      default -> calculator.numeric(x);
    };
  }

  @Override
  public Value visitPower(PowerContext power) {
    Value base = value(power.left);
    Value exponent = value(power.right);
    if (power.signs.stream().filter(sign -> sign.getType() == MatlabLexer.MINUS).count() % 2 == 1) {
      exponent = calculator.apply(NEGATE, exponent);
    }
    if (power.op.getText().equals("^") && !(base.isScalar() && exponent.isScalar())) {
      throw new InputException(
          "^ takes two numbers; write .^ for each entry, or A*(A*v) for A^2*v");
    }
    return calculator.power(base, exponent);
  }

  Progression progression(RangeContext range) {
    return range.left instanceof RangeContext start
        ? Progression.of(value(start.left), value(start.right), value(range.right))
        : Progression.of(value(range.left), calculator.number(1), value(range.right));
  }

  @Override
  public Value visitRange(RangeContext range) {
    Progression numbers = progression(range);
    return calculator.matrix(1, numbers.count(), numbers::get).after(numbers.source());
  }

  @Override
  public Value visitShortCircuit(ShortCircuitContext logic) {
    String what = "each side of " + logic.op.getText();
    Value left = calculator.nonzero(value(logic.left));
    if ((left.scalar(what) != 0) == logic.op.getText().equals("||")) {
      return left;
    }
    Value right = calculator.nonzero(value(logic.right));
    return calculator.truth(right.scalar(what) != 0).after(left).after(right);
  }

  @Override
  public Value visitBinary(BinaryContext binary) {
    String op = binary.op.getText();
    if (op.equals("*") && binary.left instanceof TransposeContext transpose) {
      return host.sums.transposeTimes(value(transpose.value), value(binary.right));
    }
    Value a = value(binary.left);
    Value b = value(binary.right);
    return switch (op) {
      case "+" -> calculator.apply(ADD, a, b);
      case "-" -> calculator.apply(SUBTRACT, a, b);
      case "*" -> host.sums.times(a, b);
      case ".*" -> calculator.apply(MULTIPLY, a, b);
      case "./" -> calculator.apply(DIVIDE, a, b);
      case ".\\" -> calculator.apply(DIVIDE, b, a);
      case "\\" -> host.systems.solve(a, b);
      case "/" ->
          b.isScalar()
              ? calculator.apply(DIVIDE, a, b)
              : calculator.transpose(
                  host.systems.solve(calculator.transpose(b), calculator.transpose(a)));
      case "<" -> calculator.compare(order -> order < 0, a, b);
      case "<=" -> calculator.compare(order -> order <= 0, a, b);
      case ">" -> calculator.compare(order -> order > 0, a, b);
      case ">=" -> calculator.compare(order -> order >= 0, a, b);
      case "==" -> calculator.compare(order -> order == 0, a, b);
      case "~=" -> calculator.compare(order -> order != 0, a, b);
      default -> {
        Value count = calculator.apply(ADD, calculator.nonzero(a), calculator.nonzero(b));
        yield calculator.compare(
            order -> order >= 0, count, calculator.number(op.equals("&") ? 2 : 1));
      }
    };
  }
}
