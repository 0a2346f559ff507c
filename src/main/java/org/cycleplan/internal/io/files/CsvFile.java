package org.cycleplan.internal.io.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cycleplan.internal.text.InputException;

/** Reads delimited text, finding its encoding and its delimiter from the content. */
final class CsvFile {
  private static final int SAMPLE_CHARS = 200_000;
  private static final Pattern DECLARED_DELIMITER = Pattern.compile("\"?sep=(.)\"?\\R");

  /** Web pages, web archives, rich text and SYLK, which programs pass off as .xls. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "<|(?i:MIME-Version:|Content-Type: multipart|From: <Saved)|\\{\\\\r"
              + "tf|ID;P[A-Z]*(;[A-Z]\\w*)*\\R[A-Z];");

  private CsvFile() {}

  static SourceFile open(Path path) throws IOException {
    Charset charset = charset(path);
    CharBuffer buffer = CharBuffer.allocate(SAMPLE_CHARS);
    try (Reader reader = reader(path, charset)) {
      while (buffer.hasRemaining() && reader.read(buffer) > 0) {
        // Keeps reading until the sample is full.
      }
    }
    String sample = buffer.flip().toString();
    if (sample.startsWith("PK") && sample.length() < 8) {
      throw SourceFile.damaged(path);
    }
    if (sample.chars().filter(c -> c < 9).count() > sample.length() / 200
        || OTHER_FORMAT.matcher(sample.stripLeading()).lookingAt()) {
      throw SourceFile.otherFormat(path);
    }
    if (sample.length() == SAMPLE_CHARS && sample.lines().count() < 2) {
      throw new InputException(
          path + " is not a table: its first line has over " + SAMPLE_CHARS + " characters.");
    }
    Matcher declared = DECLARED_DELIMITER.matcher(sample);
    char delimiter =
        declared.lookingAt()
            ? declared.group(1).charAt(0)
            : Stream.of('\t', ';', ',', '|')
                .max(Comparator.comparingDouble(each -> regularity(sample, each)))
                .orElseThrow();
    String name = String.valueOf(path.getFileName());
    return new SourceFile(
        path,
        List.of(
            new SourceSheet(
                name, delimiter, false, receiver -> read(path, charset, delimiter, receiver))),
        WorkbookProperties.NONE,
        () -> {});
  }

  private static void read(
      Path path, Charset charset, char delimiter, Predicate<SheetRow> receiver) {
    int line = 1;
    int usualWidth = 0;
    int repeats = 0;
    try (CSVParser parser = format(delimiter).get().parse(reader(path, charset))) {
      Iterator<CSVRecord> records = parser.iterator();
      boolean wanted = true;
      boolean cutShort = false;
      while (wanted && records.hasNext()) {
        CSVRecord record = records.next();
        List<Value> cells = new ArrayList<>(record.size());
        for (int column = 0; column < record.size(); column++) {
          SheetRow.put(cells, column, Value.of(record.get(column)));
        }
        if (parser.getCurrentLineNumber() > line && swallowsLines(record, delimiter)) {
          throw new InputException(
              path
                  + ", line "
                  + line
                  + ": a lone quotation mark swallows the lines up to line "
                  + parser.getCurrentLineNumber()
                  + ". Remove it, or write it twice within quotes.");
        }
        cutShort =
            repeats >= 2
                && record.size() < usualWidth
                && record.size() > 1
                && record.get(0).matches(".*\\d.*");
        repeats = record.size() == usualWidth ? repeats + 1 : 0;
        usualWidth = record.size();
        wanted = cells.isEmpty() || receiver.test(new SheetRow(line, cells, false));
        line = (int) parser.getCurrentLineNumber() + 1;
      }
      if (wanted && cutShort && !endsWithLineBreak(path)) {
        throw new InputException(
            path + " is cut off: its last line ends in the middle. Export it again.");
      }
    } catch (UncheckedIOException unclosed) {
      throw new InputException(
          path
              + ", line "
              + line
              + ": a quotation mark is never closed, so the file is cut off or damaged.");
    } catch (IOException failure) {
      throw InputLimits.unreadable(path, failure);
    }
  }

  /** A remark may have several lines, but not lines that have as many fields as the table. */
  private static boolean swallowsLines(CSVRecord record, char delimiter) {
    return record.size() > 1
        && record.stream()
            .anyMatch(
                field ->
                    field
                        .lines()
                        .skip(1)
                        .anyMatch(
                            text ->
                                text.chars().filter(c -> c == delimiter).count()
                                        >= Math.max(2, record.size() - 1)
                                    && text.chars().anyMatch(Character::isDigit)));
  }

  private static CSVFormat.Builder format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setTrailingData(true)
        .setIgnoreSurroundingSpaces(delimiter != '\t');
  }

  /**
   * How many of the first lines agree on a number of fields above one; ties go to the wider table.
   */
  private static double regularity(String sample, char delimiter) {
    try (CSVParser parser =
        format(delimiter).setLenientEof(true).get().parse(new StringReader(sample))) {
      return parser.stream()
          .limit(200)
          .filter(record -> record.size() > 1)
          .collect(Collectors.groupingBy(CSVRecord::size, Collectors.counting()))
          .entrySet()
          .stream()
          .mapToDouble(entry -> entry.getValue() + 1e-4 * entry.getKey())
          .max()
          .orElse(0);
    } catch (IOException | UncheckedIOException notThisOne) {
      return 0;
    }
  }

  private static Reader reader(Path path, Charset charset) throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    return reader;
  }

  private static Charset charset(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = Arrays.copyOf(in.readNBytes(4), 4);
      if ((start[0] == -1 && start[1] == -2) || (start[0] != 0 && start[1] == 0 && start[3] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((start[0] == -2 && start[1] == -1) || (start[0] == 0 && start[1] != 0 && start[2] == 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    // One damaged byte must not turn all the other letters of a UTF-8 file into nonsense.
    long wellFormed = 0;
    try (Reader lenient = reader(path, StandardCharsets.UTF_8)) {
      char[] chars = new char[1 << 16];
      for (int count = lenient.read(chars); count > 0; count = lenient.read(chars)) {
        for (int i = 0; i < count; i++) {
          wellFormed += chars[i] == '\uFFFD' ? -1 : chars[i] > 127 ? 1 : 0;
        }
      }
    }
    return wellFormed >= 0 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }

  private static boolean endsWithLineBreak(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      in.skipNBytes(Math.max(0, Files.size(path) - 2));
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
          .chars()
          .anyMatch(c -> c == '\n' || c == '\r');
    }
  }
}
