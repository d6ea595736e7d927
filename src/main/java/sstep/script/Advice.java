package sstep.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import sstep.support.InputException;
import sstep.support.Names;

/** What to write in place of the MATLAB and Octave that method files do not have. */
final class Advice {
  private static final Map<String, String> INSTEAD = new HashMap<>();

  static {
    add("{ } cell", "there are no cells; keep vectors as the columns of a matrix, as in V(:, j)");
    add(". struct", "there are no structs; give each field a variable of its own");
    add("@ feval", "there are no function handles; write a local function at the end of the file");
    add("#", "a comment starts with %");
    add("!", "write ~ for 'not', and ~= for 'not equal'");
    add("+= -= *= /= ++", "write the assignment out, as in x = x + 1");
    add("**", "write ^ for a power");
    add("endif endfor endwhile endfunction", "write end");
    add("elif elsif", "write elseif");
    add("switch case otherwise", "write if and elseif");
    add("do until", "write a while loop");
    add("parfor", "write for");
    add(
        "try catch",
        "there is no try; for a Cholesky factor that may fail, write [R, p] = chol(G)");
    add("global persistent", "pass the value to the function as an argument");
    add("nargin nargout varargin", "for a default, write: if ~exist('k', 'var'), k = 2; end");
    add("clear clc close format tic toc warning hold grid", "a method file has no use for it");
    add(
        "disp display fprintf printf sprintf figure plot semilogy loglog",
        "a method file neither prints nor draws; step(...) reports each iteration");
    add(
        "load save fopen system eval input run mmread",
        "a method file has no files or processes; the descriptor gives it A and its vectors");
    add("rand randn", "there are no random numbers; the descriptor can make a vector random");
    add("single double half chop mp vpa cast", "write round_to(X, 'fp32'), wide(X) or working(X)");
    add("sparse speye spdiags", "only A is sparse; for a shift, write A*v - sigma*v");
    add("ichol ilu", "name the preconditioner in the descriptor, and apply it as M(r)");
    add("eigs normest condest", "the ends of the spectrum are lambda_min and lambda_max");
    add("qr orth", "write R = chol(Y'*Y); Q = Y / R, or Gram-Schmidt in a loop");
    add("cond svd pinv", "eig(Y'*Y) gives the squares of the singular values of Y");
  }

  private Advice() {}

  private static void add(String words, String advice) {
    List.of(words.split(" ", -1)).forEach(word -> INSTEAD.put(word, advice));
  }

  /** The cause for a message, if this word or symbol is one that people are known to try. */
  static Optional<String> on(String word) {
    return Optional.ofNullable(INSTEAD.get(word))
        .map(advice -> Names.quote(word) + " is outside the subset: " + advice);
  }

  /** The error for a file whose tokens the parser could follow up to this one. */
  static InputException syntaxError(String file, List<Token> tokens, Token offending) {
    boolean atEnd = offending.getType() == Token.EOF;
    Deque<Token> open = new ArrayDeque<>();
    for (int k = 0; k < tokens.size(); k++) {
      Token token = tokens.get(k);
      boolean suspect =
          token.getLine() == offending.getLine()
              || (atEnd && token.getText().matches("end\\w+|elif|elsif"));
      String pair = token.getText() + (k + 1 < tokens.size() ? tokens.get(k + 1).getText() : "");
      boolean variable = token.getType() == MatlabLexer.NAME && !startsStatement(tokens, k);
      Optional<String> known = on(pair).or(() -> on(token.getText()));
      if (suspect && !variable && known.isPresent()) {
        return InputException.at(file, token.getLine(), known.get());
      }
      switch (token.getType()) {
        case MatlabLexer.FOR, MatlabLexer.WHILE, MatlabLexer.IF, MatlabLexer.FUNCTION ->
            open.push(token);
        case MatlabLexer.END -> open.poll();
        default -> {}
      }
    }
    if (!open.isEmpty() && (atEnd || offending.getType() == MatlabLexer.FUNCTION)) {
      Token block = open.getFirst();
      return InputException.at(file, block.getLine(), "this " + block.getText() + " has no end");
    }
    int next = offending.getTokenIndex() + 1;
    boolean dangles =
        next < tokens.size()
            && offending.getText().matches("[-+*/\\\\^.<>=~&|:]+")
            && tokens.get(next).getType() == MatlabLexer.NEWLINE;
    return InputException.at(
        file, offending.getLine(), unexpected(dangles ? tokens.get(next) : offending));
  }

  private static boolean startsStatement(List<Token> tokens, int k) {
    return k == 0 || ",;\n".contains(tokens.get(k - 1).getText());
  }

  private static String unexpected(Token token) {
    String text = token.getText();
    if (token.getType() == Token.EOF || text.equals("\n")) {
      return "the statement is not complete; to continue a line, end it in ...";
    }
    if (text.codePointAt(0) > '~' || text.codePointAt(0) < ' ') {
      return "the character U+%04X may stand only in a comment; type it again in plain ASCII"
          .formatted(text.codePointAt(0));
    }
    return switch (token.getType()) {
      case MatlabLexer.END -> "this end closes nothing";
      case MatlabLexer.NAME, MatlabLexer.NUMBER ->
          "an operator or a ; is missing before " + Names.quote(text);
      default ->
          Names.quote(text)
              + " cannot stand here"
              + (text.equals("=") ? "; to compare, write ==" : "");
    };
  }
}
