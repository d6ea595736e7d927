package sstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sstep.support.InputException;

/**
 * Tables as UTF-8 CSV with a header line. Reading what was written gives the same cells.
 *
 * <p>Text that a spreadsheet would run as a formula, or that a reader would take for a number or a
 * missing value, is written after an apostrophe. Numbers never are, whatever their sign.
 */
public final class Csv {
  private static final char GUARD = '\'';
  private static final CsvFactory FACTORY =
      CsvFactory.builder()
          .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
  private static final Pattern FORMULA = Pattern.compile("['\\t\\r\\n]|\\s*+[-=+@]");

  /** The words that pandas reads as missing. */
  private static final Set<String> MISSING =
      Set.of(
          "#N/A",
          "#N/A N/A",
          "#NA",
          "1.#IND",
          "1.#QNAN",
          "<NA>",
          "N/A",
          "NA",
          "NULL",
          "NaN",
          "None",
          "n/a",
          "nan",
          "null");

  private Csv() {}

  /** Writes the table and flushes the stream, which stays open. */
  public static void write(Table table, OutputStream out) throws IOException {
    List<String> columns = table.columns();
    // Most cells repeat the one above, and need not be formatted again.
    @Nullable Object[] above = new Object[columns.size()];
    String[] texts = columns.stream().map(Csv::encode).toArray(String[]::new);
    try (JsonGenerator csv = FACTORY.createGenerator(new OutputStreamWriter(out, UTF_8))) {
      csv.writeArray(texts, 0, texts.length);
      for (Table.Row row : table.rows()) {
        for (int c = 0; c < texts.length; c++) {
          Object cell = row.cell(columns.get(c));
          if (cell == null || !cell.equals(above[c])) {
            texts[c] = encode(cell);
          }
          above[c] = cell;
        }
        csv.writeArray(texts, 0, texts.length);
      }
    }
  }

  /** Reads a table, also after a spreadsheet or an editor has saved it with a BOM or CRLF. */
  public static Table read(Path file) {
    try (InputStream in = Files.newInputStream(file);
        JsonParser csv = FACTORY.createParser(in)) {
      return read(csv, file);
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file", e);
    } catch (JsonProcessingException e) {
      long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw InputException.at(file, line, "not valid CSV: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read as UTF-8 CSV: " + e.getMessage(), e);
    }
  }

  private static Table read(JsonParser csv, Path file) throws IOException {
    List<String> header =
        nextLine(csv).stream().map(name -> name.replaceFirst("^" + GUARD, "")).toList();
    if (header.isEmpty()) {
      throw InputException.at(file, 1, "the table has no header line");
    }
    if (new HashSet<>(header).size() < header.size()) {
      throw InputException.at(file, 1, "a column's name occurs twice");
    }
    Table.Builder table = Table.builder(header);
    List<@Nullable Object> cells = new ArrayList<>(header);
    List<String> above = List.of();
    for (List<String> line = nextLine(csv); !line.isEmpty(); line = nextLine(csv)) {
      if (line.size() != header.size()) {
        throw InputException.at(
            file,
            csv.currentTokenLocation().getLineNr(),
            "%s cells, but the header has %s".formatted(line.size(), header.size()));
      }
      for (int c = 0; c < line.size(); c++) {
        if (above.isEmpty() || !line.get(c).equals(above.get(c))) {
          cells.set(c, decode(line.get(c)));
        }
      }
      table.add(cells);
      above = line;
    }
    return table.build();
  }

  /** Skips blank lines. The parser's own option for that also eats a first cell's spaces. */
  private static List<String> nextLine(JsonParser csv) throws IOException {
    while (csv.nextToken() == JsonToken.START_ARRAY) {
      List<String> cells = new ArrayList<>();
      while (csv.nextToken() == JsonToken.VALUE_STRING) {
        cells.add(csv.getText());
      }
      if (cells.size() > 1 || !String.join("", cells).isBlank()) {
        return cells;
      }
    }
    return List.of();
  }

  private static String encode(@Nullable Object cell) {
    if (cell instanceof String text
        && (FORMULA.matcher(text).lookingAt() || !text.equals(decode(text)))) {
      return GUARD + text;
    }
    return Cells.text(cell);
  }

  private static @Nullable Object decode(String text) {
    if (text.isEmpty() || MISSING.contains(text)) {
      return null;
    } else if (text.charAt(0) == GUARD) {
      return text.substring(1);
    } else if (NUMBER.matcher(text).matches()) {
      return NumberInput.parseDouble(text, true);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "true" -> "true";
      case "false" -> "false";
      default -> text;
    };
  }
}
