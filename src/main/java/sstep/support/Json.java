package sstep.support;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.core.util.Separators.Spacing;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * JSON as maps, lists, strings, numbers and booleans, through Jackson jr, which starts much faster
 * than Jackson's mapper. A double is written as {@link Numbers#exact} gives it: as a string where
 * JSON has no such number.
 */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final JSON MAPPING = JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES);

  private Json() {}

  /** Indented, with a line end after the last line. */
  public static String pretty(@Nullable Object value) {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Spacing.AFTER)
            .withArrayValueSpacing(Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n"));
    printer.indentArraysWith(null);
    return text(value, printer) + "\n";
  }

  /** On one line. */
  public static String compact(@Nullable Object value) {
    return text(value, null);
  }

  /** Reads one value. Whole numbers become longs, and others doubles. */
  public static @Nullable Object parse(byte[] bytes, Object file) {
    try (JsonParser parser =
        new JsonParserDelegate(FACTORY.createParser(bytes)) {
          @Override
          public NumberType getNumberType() {
            return hasToken(JsonToken.VALUE_NUMBER_INT) ? NumberType.LONG : NumberType.DOUBLE;
          }
        }) {
      return parser.nextToken() == null ? null : MAPPING.anyFrom(parser);
    } catch (JsonProcessingException e) {
      long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw InputException.at(file, line, "not valid JSON: " + problem(e));
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  /** Jackson's complaint, without its own account of the place. */
  public static String problem(JsonProcessingException e) {
    return e.getOriginalMessage()
        .replaceAll("(?s) \\((start marker|for \\w+ starting).*|, from `.*`", "")
        .replaceAll("\\p{Cc}", "?");
  }

  private static String text(@Nullable Object value, @Nullable DefaultPrettyPrinter printer) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text).setPrettyPrinter(printer)) {
      MAPPING.write(
          value,
          new JsonGeneratorDelegate(json) {
            @Override
            public void writeNumber(double x) throws IOException {
              if (Double.isFinite(x)) {
                writeNumber(Numbers.exact(x));
              } else {
                writeString(Numbers.exact(x));
              }
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
