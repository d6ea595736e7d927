package sstep.script;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;
import sstep.script.MatlabParser.ScriptContext;
import sstep.support.InputException;

/** A method file, parsed. Any number of runs may share it. Two are equal if name and text are. */
public final class Script {
  public static final int MOST_BYTES = 100_000;

  /** What a descriptor gives the files of both methods. */
  public static final List<String> GIVEN =
      List.of("A", "n", "iterations", "s", "lambda_min", "lambda_max");

  public static final List<String> GIVEN_TO_CG = List.of("b", "x0");
  public static final List<String> GIVEN_TO_LANCZOS = List.of("v1");

  private final String name;
  private final String file;
  private final String text;
  private final ScriptContext tree;
  private final Usage usage;

  /**
   * Parses a text, and refuses what is outside the language.
   *
   * @param name for tables
   * @param file for messages
   */
  public Script(String name, String file, String text) {
    if (text.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
      throw tooLarge(file);
    }
    this.name = name;
    this.file = file;
    this.text = text.replaceAll("\\r*\\n|\\r", "\n").replaceFirst("^\\uFEFF", "");
    tree = parse(file, ScriptLexer.tokens(file, this.text));
    usage = Usage.of(file, tree);
  }

  public static InputException tooLarge(String file) {
    return new InputException(file + " is past the limit of 100 kB for a method file");
  }

  private static ScriptContext parse(String file, List<Token> tokens) {
    MatlabParser parser =
        new MatlabParser(new CommonTokenStream(new ListTokenSource(tokens, file)));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.addErrorListener(
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object offending,
              int line,
              int column,
              String message,
              @Nullable RecognitionException cause) {
            throw Advice.syntaxError(file, tokens, (Token) offending);
          }
        });
    return parser.script();
  }

  public String name() {
    return name;
  }

  public String file() {
    return file;
  }

  public String text() {
    return text;
  }

  ScriptContext tree() {
    return tree;
  }

  /** Whether it calls this function, or reads this variable before it has assigned to it. */
  public boolean uses(String word) {
    return usage.uses(word);
  }

  /** Whether it calls M, itself or through the third result of basis. */
  public boolean appliesPreconditioner() {
    return usage.appliesPreconditioner();
  }

  /** Whether the descriptor's interval matters to it. */
  public boolean usesInterval() {
    return uses("basis") || uses("lambda_min") || uses("lambda_max");
  }

  /** An error on the line where it first uses a word. */
  public InputException errorAt(String word, String cause) {
    return InputException.at(file, usage.firstLine(word), cause);
  }

  /** The error for a run with a preconditioner that the file leaves out. */
  public InputException ignores(String preconditioner) {
    return errorAt(
        "step",
        "the file reports steps but never applies the preconditioner %s; write z = M(r) or [Y, B, Z] = basis(v, k), or run it with the preconditioner none"
            .formatted(preconditioner));
  }

  /** Whether it starts from v1, as Lanczos does, and not from b. */
  public boolean isLanczos() {
    return uses("v1") && !uses("b");
  }

  /** Refuses a file that has a name which is neither given to it nor its own, or has no step. */
  public void requireRunnable(boolean lanczos, Collection<String> parameters) {
    usage.requireKnown(lanczos, parameters);
    if (!uses("step")) {
      throw errorAt(
          "step",
          "the file never reports a step; call %s in each iteration"
              .formatted(lanczos ? "step(alpha, beta, v)" : "step(x, r)"));
    }
  }

  /** Whether a parameter of this name would hide something that every file has. */
  public static boolean isReserved(String word) {
    return GIVEN.contains(word)
        || GIVEN_TO_CG.contains(word)
        || GIVEN_TO_LANCZOS.contains(word)
        || Host.FUNCTIONS.containsKey(word);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Script script && name.equals(script.name) && text.equals(script.text);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, text);
  }

  /** All that its runs depend on, so that a resumed experiment sees a changed file. */
  @Override
  public String toString() {
    return name + ":\n" + text;
  }
}
