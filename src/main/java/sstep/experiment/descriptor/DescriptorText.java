package sstep.experiment.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.support.Notices;
import sstep.support.Utf8;

/** From a file's bytes to nodes: undoes what editors and Windows do, and tells JSON from YAML. */
final class DescriptorText {
  private static final Pattern INDENT = Pattern.compile("(?m)^ *+\\t[ \\t]*+");
  private static final Pattern QUOTED_VALUE =
      Pattern.compile("(?i)(title\"? *+: *+)?\"([^\"\\n]*+)\"");
  private static final Pattern FILE_ENDING = Pattern.compile("\\.[A-Za-z]\\w{1,3}$");

  /** A backslash that is not half of a pair, and starts no escape that a JSON writer uses. */
  private static final Pattern LONE_BACKSLASH =
      Pattern.compile("(?<!\\\\)\\\\(?![\\\\/]|u\\p{XDigit}{4})");

  private static final int TAB_STOP = 8;

  private DescriptorText() {}

  static Node parse(byte[] bytes, Origin file, Notices notices) {
    if (bytes.length > Limits.BYTES) {
      throw Limits.tooLarge("the file is", file);
    }
    String text = keepWindowsPaths(tidy(decode(bytes, file, notices)));
    if (text.indexOf('\0') >= 0) {
      throw file.error("this is not a text file; a descriptor is YAML or JSON");
    }
    String start =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    if (start.toLowerCase(Locale.ROOT).startsWith("%%matrixmarket")) {
      throw file.error("this is a matrix, not a descriptor; give it with --matrix and --method");
    }
    if (!start.startsWith("{") && !start.startsWith("//") && !start.startsWith("/*")) {
      return YamlTree.parse(text, file);
    }
    try {
      return JsonTree.parse(text, file);
    } catch (JsonTree.Malformed e) {
      if (start.startsWith("/") || file.source().toLowerCase(Locale.ROOT).endsWith(".json")) {
        throw e;
      }
      return YamlTree.parse(text, file);
    }
  }

  /** The line, from 1, that holds the character at this index. */
  static int lineAt(String text, int index) {
    return 1 + (int) text.chars().limit(Math.max(0, index)).filter(c -> c == '\n').count();
  }

  private static String decode(byte[] bytes, Origin file, Notices notices) {
    try {
      byte[] narrow = Utf8.of(new ByteArrayInputStream(bytes)).readAllBytes();
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(narrow)).toString();
    } catch (IOException notUtf8) {
      String text = new String(bytes, Charset.forName("windows-1252"));
      if (text.indexOf('\0') < 0) {
        notices.notice(file.source() + " is not UTF-8, and is read as Windows-1252");
      }
      return text;
    }
  }

  /**
   * Line ends, and the odd spaces and code fences that come with pasted text. Lines keep their
   * place.
   */
  private static String tidy(String text) {
    String plain =
        text.replaceAll("\\r{1,2}\\n|\\r", "\n")
            .replaceAll("[\\uFEFF\\u200B\\u2060]|\\x1A\\z", "")
            .replaceAll("[\\u00A0\\u2007\\u2009\\u202F\\f]", " ")
            .replaceAll("(?m)^```[A-Za-z]*+ *+$", "");
    return INDENT.matcher(plain).replaceAll(DescriptorText::spaces).replace('\t', ' ');
  }

  private static String spaces(MatchResult indent) {
    int width = 0;
    for (int k = 0; k < indent.group().length(); k++) {
      width += indent.group().charAt(k) == '\t' ? TAB_STOP - width % TAB_STOP : 1;
    }
    // No descriptor is indented further, and a file of tabs must not grow eightfold.
    return " ".repeat(Math.min(width, TAB_STOP * Limits.DEPTH));
  }

  /** Doubles the backslashes in "data\new.mtx", where they would be read as escapes. */
  private static String keepWindowsPaths(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    return QUOTED_VALUE
        .matcher(text)
        .replaceAll(
            quoted -> {
              boolean path =
                  quoted.group(1) == null
                      && FILE_ENDING.matcher(quoted.group(2)).find()
                      && LONE_BACKSLASH.matcher(quoted.group(2)).find();
              String whole = quoted.group();
              return Matcher.quoteReplacement(path ? whole.replace("\\", "\\\\") : whole);
            });
  }
}
