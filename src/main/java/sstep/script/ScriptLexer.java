package sstep.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.Token;
import sstep.support.InputException;

/**
 * The part of MATLAB's syntax that depends on blanks and brackets: {@code [a -b]} has two entries,
 * a line end in brackets starts a row, and {@code end} in parentheses is an index.
 */
final class ScriptLexer extends MatlabLexer {
  /** These two limits keep the parser's recursion far from the end of the stack. */
  static final int DEEPEST = 40;

  static final int LONGEST_STATEMENT = 1000;

  private static final Set<Integer> ENDS_VALUE =
      Set.of(NAME, NUMBER, TEXT, QUOTE, CLOSE, CLOSE_BRACKET, MatlabParser.LAST);
  private static final Set<Integer> STARTS_VALUE =
      Set.of(NAME, NUMBER, TEXT, OPEN, OPEN_BRACKET, NOT, END);

  private final String file;
  private final List<Token> tokens = new ArrayList<>();
  private final Deque<Token> brackets = new ArrayDeque<>();
  private boolean afterValue;
  private boolean afterBlank;
  private int blocks;
  private int statementStart;

  private ScriptLexer(String file, String text) {
    super(CharStreams.fromString(text));
    this.file = file;
    setTokenFactory(new CommonTokenFactory(true));
  }

  /** The parser's tokens, for a text whose lines end in line feeds. */
  static List<Token> tokens(String file, String text) {
    ScriptLexer lexer = new ScriptLexer(file, withoutBlockComments(text));
    for (Token next = lexer.nextToken(); next.getType() != EOF; next = lexer.nextToken()) {
      lexer.take((CommonToken) next);
    }
    if (!lexer.brackets.isEmpty()) {
      throw lexer.unclosed();
    }
    return lexer.tokens;
  }

  /** Their marks stand alone on a line, and they nest. */
  private static String withoutBlockComments(String text) {
    StringBuilder kept = new StringBuilder();
    int depth = 0;
    for (String line : text.lines().toList()) {
      depth += line.strip().equals("%{") ? 1 : 0;
      kept.append(depth > 0 ? "" : line).append('\n');
      depth -= depth > 0 && line.strip().equals("%}") ? 1 : 0;
    }
    return kept.toString();
  }

  @Override
  protected boolean transposes() {
    return afterValue && !(afterBlank && isInMatrix());
  }

  private boolean isInMatrix() {
    return !brackets.isEmpty() && brackets.getFirst().getType() == OPEN_BRACKET;
  }

  private void take(CommonToken token) {
    int type = token.getType();
    if (type == BLANK) {
      afterBlank = true;
      return;
    }
    if (type == NAME && afterValue && !afterBlank && previous().getType() == NUMBER) {
      throw InputException.at(
          file, token.getLine(), "a * is missing after " + previous().getText());
    }
    boolean sign = (type == PLUS || type == MINUS) && " \t".indexOf(_input.LA(1)) < 0;
    if (isInMatrix() && afterValue && afterBlank && (sign || STARTS_VALUE.contains(type))) {
      CommonToken comma = new CommonToken(token);
      comma.setType(COMMA);
      tokens.add(comma);
    }
    nest(token);
    tokens.add(token);
    afterValue = ENDS_VALUE.contains(token.getType()) || token.getText().equals(".'");
    afterBlank = false;
    if (blocks + brackets.size() > DEEPEST) {
      throw InputException.at(
          file, token.getLine(), "the nesting is past the limit of " + DEEPEST + " levels");
    }
    if (tokens.size() - statementStart > LONGEST_STATEMENT) {
      throw InputException.at(
          file,
          token.getLine(),
          "the statement is past the limit of " + LONGEST_STATEMENT + " symbols; split it");
    }
  }

  /** Follows brackets and blocks, and gives {@code end} and a line end their meaning there. */
  private void nest(CommonToken token) {
    switch (token.getType()) {
      case OPEN, OPEN_BRACKET -> brackets.push(token);
      case CLOSE, CLOSE_BRACKET -> brackets.poll();
      case FOR, WHILE, IF, FUNCTION -> blocks++;
      case END -> {
        if (brackets.isEmpty()) {
          blocks--;
        } else {
          token.setType(MatlabParser.LAST);
        }
      }
      case NEWLINE, SEMICOLON, COMMA -> {
        if (brackets.isEmpty()) {
          statementStart = tokens.size();
        } else if (token.getType() == NEWLINE && isInMatrix()) {
          token.setType(SEMICOLON);
        } else if (token.getType() == NEWLINE) {
          throw unclosed();
        }
      }
      default -> {}
    }
  }

  private Token previous() {
    return tokens.get(tokens.size() - 1);
  }

  private InputException unclosed() {
    Token open = brackets.getFirst();
    return InputException.at(
        file,
        open.getLine(),
        "a %s is not closed%s"
            .formatted(
                open.getText(),
                open.getType() == OPEN ? "; to continue a line, end it in ..." : ""));
  }
}
