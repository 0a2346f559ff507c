package org.cycleplan.internal.io.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * An .xlsx file as the archive that it is. POI rewrites whatever it loads, and needs gigabytes for
 * a long sheet. So it is given empty sheets in place of the user's, and the real ones are put back
 * afterwards, byte for byte.
 */
public final class WorkbookArchive {
  private static final byte[] EMPTY_SHEET =
      "<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"><sheetData/></worksheet>"
          .getBytes(StandardCharsets.UTF_8);
  private static final Pattern WORKSHEET = Pattern.compile("(?i)xl/worksheets/[^/]*\\.xml");
  private static final Pattern MACRO_ENTRY =
      Pattern.compile("<(\\w+:)?(Relationship|Override)\\b[^>]*vbaProject[^>]*/>");
  private static final Pattern SHEET_ENTRY = Pattern.compile("<(?:\\w+:)?sheet\\b[^>]*/>");
  private static final Pattern STORED_RESULT = Pattern.compile("(</f>|<f [^>]*/>)\\s*<v>[^<]*</v>");
  private static final Pattern FORMULA = Pattern.compile("<(\\w+:)?f[ >]");
  private static final Pattern NO_PART = Pattern.compile("\\w+:id=\"\"");
  private static final Pattern LOCAL_SHEET = Pattern.compile("(?<=localSheetId=\")\\d+");

  /** A sheet says within so many bytes whether it is selected. */
  private static final int HEAD_BYTES = 8_192;

  private WorkbookArchive() {}

  /**
   * Without macros, and with the worksheets of these part names empty. What is left must be small.
   */
  public static XSSFWorkbook load(Snapshot snapshot, Predicate<String> emptied) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = open(snapshot.channel());
        ZipArchiveOutputStream out = new ZipArchiveOutputStream(bytes)) {
      // Unpacked, it passes POI's test for zip bombs, which some ordinary files fail. The size is
      // our guard.
      out.setLevel(Deflater.NO_COMPRESSION);
      long xmlBytes = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        String name = entry.getName();
        boolean empty = isWorksheet(name) && emptied.test(name);
        xmlBytes += empty || !name.endsWith(".xml") ? 0 : entry.getSize();
        if (xmlBytes > InputLimits.EDITABLE_BYTES
            || bytes.size() + (empty ? 0 : entry.getSize()) > 8 * InputLimits.EDITABLE_BYTES) {
          throw new IOException("too large to load");
        }
        if (!name.contains("vbaProject") && !entry.isDirectory()) {
          out.putArchiveEntry(new ZipArchiveEntry(name));
          out.write(
              empty
                  ? EMPTY_SHEET
                  : withoutMacros(
                      name, zip.getInputStream(entry).readNBytes((int) entry.getSize())));
          out.closeArchiveEntry();
        }
      }
    }
    PoiWarmUp.await();
    return new XSSFWorkbook(new ByteArrayInputStream(bytes.toByteArray()));
  }

  public static boolean isWorksheet(String partName) {
    return WORKSHEET.matcher(partName).matches();
  }

  public static Set<String> worksheetsAbove(Snapshot snapshot, long bytes) throws IOException {
    try (ZipFile zip = open(snapshot.channel())) {
      return Collections.list(zip.getEntries()).stream()
          .filter(entry -> isWorksheet(entry.getName()) && entry.getSize() > bytes)
          .map(ZipArchiveEntry::getName)
          .collect(Collectors.toSet());
    }
  }

  /** On any worksheet but these. */
  public static boolean hasFormulas(Snapshot snapshot, Set<String> passedOver) throws IOException {
    try (ZipFile zip = open(snapshot.channel())) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (isWorksheet(entry.getName())
            && !passedOver.contains(entry.getName())
            && FORMULA
                .matcher(
                    new String(
                        zip.getInputStream(entry).readNBytes((int) entry.getSize()),
                        StandardCharsets.ISO_8859_1))
                .find()) {
          return true;
        }
      }
      return false;
    }
  }

  public static boolean hasMacros(Snapshot snapshot) throws IOException {
    try (ZipFile zip = open(snapshot.channel())) {
      return Collections.list(zip.getEntries()).stream()
          .anyMatch(entry -> entry.getName().contains("vbaProject"));
    }
  }

  /** Those of the sheet names that a formula, a name or a chart in these parts refers to. */
  public static Set<String> referredTo(Snapshot snapshot, Set<String> parts, Set<String> sheetNames)
      throws IOException {
    Set<String> found = new TreeSet<>();
    try (ZipFile zip = open(snapshot.channel())) {
      for (String part : parts) {
        ZipArchiveEntry entry = zip.getEntry(part);
        if (entry != null
            && entry.getSize() <= InputLimits.EDITABLE_BYTES
            && !sheetNames.isEmpty()) {
          String xml =
              new String(
                      zip.getInputStream(entry).readNBytes((int) entry.getSize()),
                      StandardCharsets.UTF_8)
                  .replace("&apos;", "'");
          for (int mark = xml.indexOf('!'); mark >= 0; mark = xml.indexOf('!', mark + 1)) {
            for (String name : sheetNames) {
              if (xml.startsWith(name, mark - name.length())
                  || xml.startsWith("'" + name + "'", mark - name.length() - 2)) {
                found.add(name);
              }
            }
          }
        }
      }
    }
    return found;
  }

  /**
   * Writes the archive with these parts taken from the original. Some lose the stored results of
   * their formulas.
   */
  public static void putBack(
      Path written,
      Snapshot original,
      Set<String> parts,
      Set<String> withoutResults,
      OutputStream target)
      throws IOException {
    try (ZipFile zip = open(Files.newByteChannel(written));
        ZipFile source = open(original.channel());
        ZipArchiveOutputStream out = new ZipArchiveOutputStream(target)) {
      out.setUseZip64(Zip64Mode.AsNeeded);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        ZipArchiveEntry kept =
            parts.contains(entry.getName()) ? source.getEntry(entry.getName()) : null;
        if (kept == null) {
          out.addRawArchiveEntry(entry, zip.getRawInputStream(entry));
          continue;
        }
        InputStream in =
            BoundedInputStream.builder()
                .setInputStream(source.getInputStream(kept))
                .setMaxCount(kept.getSize())
                .get();
        out.putArchiveEntry(new ZipArchiveEntry(entry.getName()));
        boolean stale = withoutResults.contains(entry.getName());
        String xml =
            new String(
                stale ? in.readAllBytes() : in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        // With two sheets selected, Excel would type into both.
        out.write(
            (stale ? STORED_RESULT.matcher(xml).replaceAll("$1") : xml)
                .replaceFirst(" tabSelected=\"(1|true)\"", "")
                .getBytes(StandardCharsets.ISO_8859_1));
        in.transferTo(out);
        out.closeArchiveEntry();
      }
    }
  }

  private static byte[] withoutMacros(String name, byte[] content) {
    if (!name.endsWith(".rels")
        && !name.equals("[Content_Types].xml")
        && !name.endsWith("workbook.xml")) {
      return content;
    }
    String xml =
        MACRO_ENTRY.matcher(new String(content, StandardCharsets.ISO_8859_1)).replaceAll("");
    List<String> sheets = SHEET_ENTRY.matcher(xml).results().map(MatchResult::group).toList();
    for (int index = sheets.size() - 1; index >= 0; index--) {
      int module = index;
      if (NO_PART.matcher(sheets.get(index)).find()) {
        xml =
            LOCAL_SHEET
                .matcher(xml.replace(sheets.get(index), ""))
                .replaceAll(
                    place ->
                        ""
                            + (Integer.parseInt(place.group())
                                - (Integer.parseInt(place.group()) > module ? 1 : 0)));
      }
    }
    return xml.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static ZipFile open(SeekableByteChannel channel) throws IOException {
    return ZipFile.builder().setSeekableByteChannel(channel).get();
  }
}
