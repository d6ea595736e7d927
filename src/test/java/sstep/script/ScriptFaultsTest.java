package sstep.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.script.value.Effort;
import sstep.support.InputException;

class ScriptFaultsTest {
  /** Raise it for a long search. */
  private static final int TRIES = Integer.getInteger("sstep.fuzz", 300);

  private static Scripts.Ran run(String text, String precision) {
    return Scripts.run(
        new Script("mine", "mine.m", text), precision, 4, Map.of(), new Effort(3e6, 1e6));
  }

  /** ¶ is a line end. The text follows one line, and a step follows it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          y = lamda_max;                   § 2: unknown name 'lamda_max'; did you mean 'lambda_max'?
          if 0 ¶ y = tol; ¶ end            § 3: unknown name 'tol'; assign to it, or give it in parameters
          y = old; old = 1;                § 2: old is used before it has a value
          y = v1;                          § 2: v1 is given to Lanczos, and the method is cg
          y = b*b;                         § 2: a 60-by-1 matrix cannot multiply a 60-by-1 one; is a ' missing
          y = b + [1; 2];                  § 2: the shapes 60-by-1 and 2-by-1 do not fit
          y = [b, [1; 2]];                 § 2: a 60-by-1 matrix cannot stand beside a 2-by-1 one
          y = b(0);                        § 2: in b(...), an index is a whole number from 1
          y = b(:, 2);                     § 2: in b(...), there is no column 2 in a 60-by-1 matrix
          y = eye(3); y(:, 1) = b;         § 2: a 60-by-1 matrix does not fit a 3-by-1 part
          y = M \\ b;                      § 2: M is called as M(r)
          y = A - 2*eye(n);                § 2: A is sparse
          y = A \\ b;                      § 2: A is sparse
          y = A^2*b;                       § 2: ^ takes two numbers
          y = {1, 2};                      § 2: '{' is outside the subset: there are no cells
          y.a = 1;                         § 2: '.' is outside the subset: there are no structs
          f = @(v) A*v;                    § 2: '@' is outside the subset
          y = 1; y += 1;                   § 2: '+=' is outside the subset: write the assignment out
          if 1 != 2, end                   § 2: '!' is outside the subset
          for k = 1:2 ¶ y = 1; ¶ endfor    § 4: 'endfor' is outside the subset: write end
          switch n ¶ case 1 ¶ end          § 2: 'switch' is outside the subset
          clear all                        § 2: 'clear' is outside the subset
          fprintf('%d\\n', n);             § 2: 'fprintf' is outside the subset
          system('ls');                    § 2: 'system' is outside the subset: a method file has no files
          for k = 1:2 ¶ y = 1;             § 2: this for has no end
          y = 1; ¶ end                     § 3: this end closes nothing
          y = (1 + ¶ 2);                   § 2: a ( is not closed
          y = 1 + ¶ 2;                     § 2: the statement is not complete
          y = 1 ¶ + 2;                     § 3: this value is not used
          y = 2n;                          § 2: a * is missing after 2
          y = 1 − 2;                       § 2: the character U+2212 may stand only in a comment
          if n = 1, end                    § 2: '=' cannot stand here; to compare, write ==
          break                            § 2: break is not in a loop
          step(b');                        § 2: CG reports with step(x, r)
          step(b', b);                     § 2: the x of step must be one column of n = 60 rows, and is 1-by-60
          return                           § 2: the file ended before it reported a step
          while true, end                  § 2: the work since the last call of step is past the limit
          y = zeros(1e6);                  § 2: a matrix of 1000000000000 entries is past the limit
          y = f(1); ¶ function y = f(k) ¶ y = f(k); ¶ end § 4: calls and operations are nested past the limit
          y = f(1); ¶ function y = f(k) ¶ y = A*k; ¶ end  § 4: a function does not see the script's variables
          """)
  void aFaultGetsItsLineAndCause(String text, String message) {
    assertThatThrownBy(
            () -> run("x = x0;\n" + text.replace('¶', '\n') + "\nstep(x, b);", "uniform"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("mine.m:" + message);
  }

  @Test
  void wholeFilesAreRefused() {
    Map.of(
            "x = x0;\nfor i = 1:iterations\n  x = x + b;\nend\n",
            "mine.m:2: the file never reports a step",
            "function x = mine(A, b)\nx = b;\nend\n",
            "mine.m:1: a method file is a script",
            "",
            "mine.m:1: the file never reports a step",
            "y = " + "(".repeat(5000),
            "mine.m:1: the nesting is past the limit",
            "if 1\n".repeat(5000),
            "mine.m:41: the nesting is past the limit",
            "y = " + "-".repeat(5000) + "1",
            "mine.m:1: the statement is past the limit",
            "%".repeat(100_001),
            "mine.m is past the limit of 100 kB")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> run(text, "uniform"))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          step(b / 0, b);                     § x is not finite (line 1)
          step(b, b, sqrt(-b'*b), 1);         § alpha is not finite (line 1)
          R = chol([1 2; 2 1]); step(b, b);   § chol met a pivot that is not positive (line 1)
          error('lost'); step(b, b);          § the file raised the error 'lost' (line 1)
          while b'*b*0/0 > 1, step(b, b); end § the file compared a NaN, and ended
          """)
  void aNaNIsAFindingInEveryFormat(String text, String cause) {
    for (String precision : List.of("fp16/fp32", "dd/dd", "quad/quad")) {
      assertThat(run(text, precision).result().breakdown()).isEqualTo(cause);
    }
  }

  @Test
  void filesAsEditorsSaveThemReadAlike() {
    String text = BundledMethods.get("deep-pipelined").text();
    for (String saved : List.of("\uFEFF" + text.replace("\n", "\r\n"), text.replace("\n", "\r"))) {
      assertThat(new Script("a", "a.m", saved)).isEqualTo(new Script("a", "a.m", text));
    }
  }

  private static void survives(String text, Random random) {
    String precision =
        List.of("uniform", "fp16/fp32", "mixed", "dd/dd", "digits:8/quad").get(random.nextInt(5));
    try {
      run(text, precision);
    } catch (InputException e) {
      assertThat(e.getMessage()).as(text).matches("mine\\.m:\\d+: \\P{Cc}+");
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError(precision + "\n" + text, e);
    }
  }

  @Test
  void aDamagedFileRunsOrGetsAMessage() {
    Random random = new Random(1);
    Pattern symbol = Pattern.compile("(?s)\\w+|.");
    List<String> strays =
        List.of("end", "[]", ":", "'", "...", "%{\n", "\0", "\"", "😀", "1e999", "~", "function");
    for (int k = 0; k < TRIES; k++) {
      String file =
          BundledMethods.get(BundledMethods.NAMES.get(k % BundledMethods.NAMES.size())).text();
      List<String> symbols =
          new ArrayList<>(
              symbol
                  .matcher(file.replaceAll("%.*", ""))
                  .results()
                  .map(MatchResult::group)
                  .toList());
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        String other = random.nextInt(4) == 0 ? pick(strays, random) : pick(symbols, random);
        symbols.set(random.nextInt(symbols.size()), random.nextInt(5) == 0 ? "" : other);
      }
      survives(String.join("", symbols), random);
    }
  }

  @Test
  void anyOperationOnAnyShapesRunsOrGetsAMessage() {
    Random random = new Random(2);
    for (int k = 0; k < 2 * TRIES; k++) {
      String target =
          pick(List.of("y", "y", "[y, z]", "y(%s)", "y(%s, %s)", "y(:, %s)", "y(%s, :)"), random);
      String text =
          "y = %s;\n%s = %s;\ny = [y; y]; z = sum(y(:));\nstep(b, b);"
              .formatted(
                  expression(0, random),
                  target.formatted(expression(0, random), expression(0, random)),
                  expression(1 + random.nextInt(2), random));
      survives(text, random);
    }
  }

  private static String expression(int depth, Random random) {
    if (depth == 0) {
      return pick(
          List.of(
              "0",
              "1",
              "2",
              "3",
              "(-1)",
              "0.5",
              "NaN",
              "Inf",
              "2^31",
              "(-2^31)",
              "1e300",
              "[]",
              "zeros(0, 3)",
              "zeros(2, 0)",
              "zeros(0, 2e9)",
              "b",
              "b'",
              "b(1)",
              "b(1:2)",
              "A",
              "[1 2]",
              "[2; 1]",
              "[2 1; 1 2]",
              "ones(2, 3)",
              "true",
              "(b > 0)",
              "wide(b(1:2))"),
          random);
    }
    String a = expression(depth - 1, random);
    String c = expression(depth - 1, random);
    List<String> functions = new ArrayList<>(Library.names());
    functions.addAll(List.of("M", "basis", "wide", "block", "y"));
    return switch (random.nextInt(7)) {
      case 0, 1 ->
          "("
              + a
              + pick(List.of("+ - * / \\ ^ '* .* ./ .^ : < == & || ".split(" ", 0)), random)
              + c
              + ")";
      case 2 -> "[" + a + pick(List.of(", ", "; "), random) + c + "]";
      case 3, 4 -> pick(functions, random) + "(" + a + ")";
      case 5 -> pick(functions, random) + "(" + a + ", " + c + ")";
      default -> pick(functions, random) + "(" + a + ", " + c + ", " + expression(0, random) + ")";
    };
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
