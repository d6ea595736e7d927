package sstep.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import sstep.script.MatlabParser.AssignContext;
import sstep.script.MatlabParser.AtomContext;
import sstep.script.MatlabParser.BlockContext;
import sstep.script.MatlabParser.EvaluateContext;
import sstep.script.MatlabParser.ExpressionContext;
import sstep.script.MatlabParser.ForContext;
import sstep.script.MatlabParser.FunctionContext;
import sstep.script.MatlabParser.IfContext;
import sstep.script.MatlabParser.JumpContext;
import sstep.script.MatlabParser.MatrixContext;
import sstep.script.MatlabParser.NamedContext;
import sstep.script.MatlabParser.RangeContext;
import sstep.script.MatlabParser.ReferenceContext;
import sstep.script.MatlabParser.StatementContext;
import sstep.script.MatlabParser.WhileContext;
import sstep.script.value.Breakdown;
import sstep.script.value.Parts;
import sstep.script.value.Value;
import sstep.support.InputException;

/** Carries out the statements of a script or of one call of a local function, on its variables. */
final class Interpreter {
  private final Host host;
  private final Parts parts;
  private final Evaluator evaluator;
  private final Map<String, Value> variables = new HashMap<>();

  /** How a statement ended. */
  private enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  Interpreter(Host host) {
    this.host = host;
    parts = host.parts;
    evaluator = new Evaluator(host, variables);
  }

  void run(Script script, Map<String, Value> given) {
    given.forEach((name, value) -> bind(name, value.hold())); // The host keeps them too.
    for (BlockContext block : script.tree().main) {
      if (run(block) == Flow.RETURN) {
        return;
      }
    }
  }

  /** The first results of a local function; at least {@code wanted}. */
  List<Value> call(FunctionContext function, List<Value> arguments, int wanted) {
    String name = function.name.getText();
    if (arguments.size() > function.inputs.size()) {
      throw new InputException(name + " is given too many arguments");
    }
    for (int k = 0; k < arguments.size(); k++) {
      bind(function.inputs.get(k).getText(), arguments.get(k));
    }
    int caller = host.line;
    run(function.body);
    host.line = caller;
    List<Value> results = new ArrayList<>();
    for (Token output : function.outputs.subList(0, Math.min(wanted, function.outputs.size()))) {
      Value result = variables.get(output.getText());
      if (result == null) {
        throw new InputException(name + " has not set its result " + output.getText());
      }
      results.add(result);
    }
    variables.values().forEach(Value::release);
    return results;
  }

  /** The variable or call that is the whole of this expression, if there is one. */
  static @Nullable ReferenceContext asReference(@Nullable ExpressionContext expression) {
    return expression instanceof AtomContext atom && atom.value instanceof NamedContext named
        ? named.value
        : null;
  }

  private Flow run(BlockContext block) {
    host.calculator.effort().interpret();
    host.enter();
    Flow flow = Flow.NEXT;
    for (int k = 0; k < block.statements.size() && flow == Flow.NEXT; k++) {
      flow = run(block.statements.get(k));
    }
    host.leave();
    return flow;
  }

  private Flow run(StatementContext statement) {
    host.line = statement.getStart().getLine();
    host.calculator.effort().interpret();
    if (statement instanceof AssignContext assignment) {
      assign(assignment);
    } else if (statement instanceof ForContext loop) {
      return loop(loop);
    } else if (statement instanceof WhileContext loop) {
      return loop(loop);
    } else if (statement instanceof IfContext choice) {
      int k = 0;
      while (k < choice.conditions.size() && !holds(choice.conditions.get(k))) {
        k++;
      }
      return k < choice.branches.size() ? run(choice.branches.get(k)) : Flow.NEXT;
    } else if (statement instanceof JumpContext jump) {
      int word = jump.word.getType();
      return word == MatlabLexer.BREAK
          ? Flow.BREAK
          : word == MatlabLexer.CONTINUE ? Flow.CONTINUE : Flow.RETURN;
    } else {
      evaluator.results(((EvaluateContext) statement).value, 0);
    }
    return Flow.NEXT;
  }

  private Flow loop(WhileContext loop) {
    Flow flow = Flow.NEXT;
    while (flow != Flow.BREAK && flow != Flow.RETURN && holds(loop.condition)) {
      flow = run(loop.body);
    }
    return flow == Flow.RETURN ? flow : Flow.NEXT;
  }

  /** A range is not stored, so it may be as long as 1:Inf. */
  private Flow loop(ForContext loop) {
    if (loop.values instanceof RangeContext range) {
      Progression values = evaluator.progression(range);
      return loop(
          loop, values.count(), k -> host.calculator.number(values.get(k)).after(values.source()));
    }
    Value matrix = evaluator.value(loop.values).hold();
    Flow flow =
        loop(
            loop,
            matrix.isEmpty() ? 0 : matrix.columns(),
            k -> parts.get(matrix, null, host.calculator.number(k + 1)));
    matrix.release();
    return flow;
  }

  private Flow loop(ForContext loop, int count, IntFunction<Value> values) {
    Flow flow = Flow.NEXT;
    for (int k = 0; k < count && flow != Flow.BREAK && flow != Flow.RETURN; k++) {
      bind(loop.name.getText(), values.apply(k));
      flow = run(loop.body);
    }
    return flow == Flow.RETURN ? flow : Flow.NEXT;
  }

  private boolean holds(ExpressionContext condition) {
    host.line = condition.getStart().getLine();
    Value value = evaluator.value(condition);
    boolean all = !value.isEmpty();
    for (int i = 0; i < value.size(); i++) {
      if (Double.isNaN(value.get(i))) {
        throw new Breakdown("a condition is NaN");
      }
      all &= value.get(i) != 0;
    }
    return all;
  }

  private void assign(AssignContext assignment) {
    ReferenceContext first = assignment.targets.get(0).variable;
    if (assignment.targets.size() == 1
        && first != null
        && assignment.value instanceof AtomContext atom
        && atom.value instanceof MatrixContext matrix
        && (deleted(first, matrix) || appended(first, matrix))) {
      return;
    }
    List<Value> values = evaluator.results(assignment.value, assignment.targets.size());
    // One result may be a variable's own matrix, which an earlier target must not change in place.
    values.forEach(Value::hold);
    for (int k = 0; k < assignment.targets.size(); k++) {
      ReferenceContext target = assignment.targets.get(k).variable;
      if (target != null) {
        bind(
            target.name.getText(),
            target.open == null ? values.get(k) : set(target, values.get(k)));
      }
    }
    values.forEach(Value::release);
  }

  private Value set(ReferenceContext target, Value source) {
    Value old = variables.get(target.name.getText());
    Value x = old == null ? host.calculator.mask(0, 0, i -> false) : old;
    List<@Nullable Value> at = evaluator.subscripts(target, x);
    return at.size() == 1
        ? parts.set(x, at.get(0), source)
        : parts.set(x, at.get(0), at.get(1), source);
  }

  /** V(:, 1) = []. */
  private boolean deleted(ReferenceContext target, MatrixContext matrix) {
    Value x = variables.get(target.name.getText());
    if (x == null || target.open == null || !matrix.rows.isEmpty()) {
      return false;
    }
    List<@Nullable Value> at = evaluator.subscripts(target, x);
    bind(
        target.name.getText(),
        at.size() == 1 ? parts.delete(x, at.get(0)) : parts.delete(x, at.get(0), at.get(1)));
    return true;
  }

  /** V = [V, v] and h = [h; t], which need not copy what is there. */
  private boolean appended(ReferenceContext target, MatrixContext matrix) {
    boolean across = matrix.rows.size() == 1;
    List<ExpressionContext> items =
        matrix.rows.stream().flatMap(row -> row.items.stream()).toList();
    ReferenceContext head = items.isEmpty() ? null : asReference(items.get(0));
    String name = target.name.getText();
    if (head == null
        || head.open != null
        || target.open != null
        || !head.name.getText().equals(name)
        || !(across || items.size() == matrix.rows.size())) {
      return false;
    }
    bind(name, parts.appended(items.stream().map(evaluator::value).toList(), across));
    return true;
  }

  private void bind(String name, Value value) {
    Value old = variables.put(name, value.hold());
    if (old != null) {
      old.release();
    }
  }
}
