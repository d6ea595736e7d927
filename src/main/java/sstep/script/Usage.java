package sstep.script;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import sstep.script.MatlabParser.AssignContext;
import sstep.script.MatlabParser.EvaluateContext;
import sstep.script.MatlabParser.ForContext;
import sstep.script.MatlabParser.FunctionContext;
import sstep.script.MatlabParser.JumpContext;
import sstep.script.MatlabParser.ReferenceContext;
import sstep.script.MatlabParser.ScriptContext;
import sstep.script.MatlabParser.TargetContext;
import sstep.script.MatlabParser.WhileContext;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * The names that a file takes from outside, found by reading it from the top. So {@code s = A*p}
 * makes s the file's own, and {@code for j = 1:s} takes the descriptor's.
 */
final class Usage {
  private final String file;
  private final Set<String> functions = new HashSet<>();
  private final Scope main = new Scope();
  private final List<Scope> locals = new ArrayList<>();
  private boolean preconditionedBasis;
  private int firstLoop;

  private static final class Scope {
    final Set<String> assigned = new HashSet<>();

    /** With the line where each is first read. */
    final Map<String, Integer> readFirst = new LinkedHashMap<>();

    /** Those whose existence is tested. */
    final Set<String> optional = new HashSet<>();
  }

  private Usage(String file) {
    this.file = file;
  }

  static Usage of(String file, ScriptContext script) {
    Usage usage = new Usage(file);
    script.main.forEach(block -> usage.read(block, usage.main, false));
    for (FunctionContext function : script.functions) {
      String name = function.name.getText();
      if (script.main.stream().allMatch(block -> block.statements.isEmpty())) {
        throw usage.error(
            function.name,
            "a method file is a script; remove this line, and the end that closes it");
      }
      if (!usage.functions.add(name) || Host.FUNCTIONS.containsKey(name)) {
        throw usage.error(
            function.name, "there is already a function " + name + "; rename this one");
      }
      Scope scope = new Scope();
      function.inputs.forEach(input -> scope.assigned.add(input.getText()));
      usage.read(function.body, scope, false);
      usage.locals.add(scope);
    }
    return usage;
  }

  private void read(ParseTree node, Scope scope, boolean inLoop) {
    if (firstLoop == 0 && (node instanceof ForContext || node instanceof WhileContext)) {
      firstLoop = ((ParserRuleContext) node).getStart().getLine();
    }
    if (node instanceof AssignContext assignment) {
      read(assignment.value, scope, inLoop);
      ReferenceContext call = Interpreter.asReference(assignment.value);
      preconditionedBasis |=
          call != null && call.name.getText().equals("basis") && assignment.targets.size() > 2;
      for (TargetContext target : assignment.targets) {
        if (target.variable != null) {
          target.variable.arguments.forEach(argument -> read(argument, scope, inLoop));
          scope.assigned.add(target.variable.name.getText());
        }
      }
    } else if (node instanceof ForContext loop) {
      read(loop.values, scope, inLoop);
      scope.assigned.add(loop.name.getText());
      read(loop.body, scope, true);
    } else {
      note(node, scope, inLoop);
      for (int k = 0; k < node.getChildCount(); k++) {
        read(node.getChild(k), scope, inLoop || node instanceof WhileContext);
      }
    }
  }

  private void note(ParseTree node, Scope scope, boolean inLoop) {
    if (node instanceof ReferenceContext reference) {
      take(reference.name.getText(), reference, scope);
      if (reference.name.getText().equals("exist") && !reference.arguments.isEmpty()) {
        String tested = reference.arguments.get(0).getText().replaceAll("['\"]", "");
        take(tested, reference, scope);
        scope.optional.add(tested);
      }
    } else if (node instanceof JumpContext jump
        && !inLoop
        && jump.word.getType() != MatlabLexer.RETURN) {
      throw error(jump.word, jump.word.getText() + " is not in a loop; return ends the file");
    } else if (node instanceof EvaluateContext statement
        && Interpreter.asReference(statement.value) == null
        && !statement.getText().equals("1")) { // Octave's scripts start so.
      Token start = statement.getStart();
      throw error(
          start,
          Advice.on(start.getText())
              .orElse("this value is not used; is a ... missing at the end of the line before?"));
    }
  }

  private static void take(String name, ParserRuleContext where, Scope scope) {
    if (!scope.assigned.contains(name)) {
      scope.readFirst.putIfAbsent(name, where.getStart().getLine());
    }
  }

  private InputException error(Token where, String cause) {
    return InputException.at(file, where.getLine(), cause);
  }

  boolean uses(String name) {
    return main.readFirst.containsKey(name)
        || (Host.FUNCTIONS.containsKey(name)
            && locals.stream().anyMatch(scope -> scope.readFirst.containsKey(name)));
  }

  /** Where a name is first taken; otherwise the first loop, or the top. */
  int firstLine(String name) {
    return main.readFirst.getOrDefault(name, Math.max(firstLoop, 1));
  }

  boolean appliesPreconditioner() {
    return uses("M") || preconditionedBasis;
  }

  void requireKnown(boolean lanczos, Collection<String> parameters) {
    Set<String> given = new HashSet<>(Script.GIVEN);
    given.addAll(lanczos ? Script.GIVEN_TO_LANCZOS : Script.GIVEN_TO_CG);
    given.addAll(parameters);
    requireKnown(main, given, Set.of());
    given.addAll(main.assigned);
    locals.forEach(scope -> requireKnown(scope, Set.of(), given));
  }

  private void requireKnown(Scope scope, Set<String> given, Set<String> hidden) {
    Set<String> known = new TreeSet<>(given);
    List.of(scope.assigned, scope.optional, functions, Host.FUNCTIONS.keySet(), Library.names())
        .forEach(known::addAll);
    scope.readFirst.forEach(
        (name, line) -> {
          if (!known.contains(name)) {
            throw InputException.at(file, line, whyUnknown(name, known, hidden));
          }
        });
  }

  private static String whyUnknown(String name, Set<String> known, Set<String> hidden) {
    if (hidden.contains(name)) {
      return "a function does not see the script's variables; pass " + name + " as an argument";
    }
    if (Script.GIVEN_TO_CG.contains(name)) {
      return name + " is given to CG, and the method is lanczos, which starts from v1";
    }
    if (Script.GIVEN_TO_LANCZOS.contains(name)) {
      return name + " is given to Lanczos, and the method is cg, which starts from b and x0";
    }
    // A short name is near to too many others.
    String near = name.length() > 3 ? Names.suggestion(name, known) : "";
    return Advice.on(name)
        .orElse(
            "unknown name %s%s"
                .formatted(
                    Names.quote(name),
                    near.isEmpty() ? "; assign to it, or give it in parameters" : near));
  }
}
