package org.cycleplan.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackageRelationshipCollection;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * Streams .xlsx and .xlsm files, strict ones too. Loading a workbook whole takes a second at
 * start-up and gigabytes for a long history, so that is done only for formulas without a stored
 * result.
 */
final class XlsxFile {
  private final Snapshot snapshot;
  private final Path path;
  private final boolean small;
  private final List<Value> sharedTexts = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean asksForRecalculation;
  private WorkbookProperties properties = WorkbookProperties.NONE;
  private @Nullable XSSFWorkbook loaded;
  private @Nullable LoadedCells loadedCells;

  private XlsxFile(Snapshot snapshot, boolean small) {
    this.snapshot = snapshot;
    path = snapshot.path();
    this.small = small;
  }

  static SourceFile open(Snapshot snapshot) throws IOException {
    Path path = snapshot.path();
    ZipFile zip = ZipFile.builder().setSeekableByteChannel(snapshot.channel()).get();
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    if (entries.stream()
        .noneMatch(
            entry -> entry.getName().toLowerCase(Locale.ROOT).matches(".*workbook[^/]*\\.xml"))) {
      throw SourceFile.otherFormat(path);
    }
    long unpacked = entries.stream().mapToLong(ZipArchiveEntry::getSize).sum();
    InputLimits.requireAtMost(
        path + " is too large when unpacked", unpacked, InputLimits.UNPACKED_BYTES);
    XlsxFile file = new XlsxFile(snapshot, unpacked <= InputLimits.EDITABLE_BYTES);
    try {
      OPCPackage container = OPCPackage.open(new DeclaredSizes(zip));
      try {
        List<SourceSheet> sheets = file.sheets(container);
        return new SourceFile(path, sheets, file.properties, container::revert);
      } catch (InvalidFormatException
          | XMLStreamException
          | IOException
          | RuntimeException failure) {
        container.revert();
        throw failure;
      }
    } catch (InvalidFormatException | XMLStreamException failure) {
      throw SourceFile.damaged(path);
    }
  }

  /** Unpacks no more of a part than the archive declares, so that the limits on size hold. */
  private static final class DeclaredSizes extends ZipFileZipEntrySource {
    DeclaredSizes(ZipFile zip) {
      super(zip);
    }

    @Override
    public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
      return BoundedInputStream.builder()
          .setInputStream(super.getInputStream(entry))
          .setMaxCount(entry.getSize())
          .get();
    }
  }

  Value sharedText(int index) {
    return sharedTexts.get(index);
  }

  Value number(double number, int style) {
    return (style < formats.size() ? formats.get(style) : CellFormat.GENERAL)
        .read(number, from1904);
  }

  /** A workbook too large to load cannot be calculated, so there only a 0 is doubted. */
  boolean doubts(String storedResult) {
    return !properties.trustsStoredResults() && (small || storedResult.matches("0(\\.0)?"));
  }

  Value calculate(String sheet, int row, int column) {
    try {
      if (small && loaded == null) {
        loaded = WorkbookArchive.load(snapshot, part -> false);
        loadedCells = new LoadedCells(loaded, from1904);
      }
      return loaded == null || loadedCells == null
          ? LoadedCells.NO_RESULT
          : loadedCells.calculate(loaded.getSheet(sheet).getRow(row).getCell(column));
    } catch (IOException | RuntimeException unsupported) {
      return LoadedCells.NO_RESULT;
    }
  }

  private List<SourceSheet> sheets(OPCPackage container)
      throws InvalidFormatException, XMLStreamException, IOException {
    PackagePart book =
        container.getPart(related(container.getRelationships(), "/officeDocument").orElseThrow());
    Optional<PackageRelationship> texts = related(book.getRelationships(), "/sharedStrings");
    PackagePart textPart =
        texts.isEmpty()
            ? null
            : container.getPart(PackagingURIHelper.createPartName(texts.get().getTargetURI()));
    if (textPart != null) {
      InputLimits.requireAtMost(
          path + " holds too much text", textPart.getSize(), InputLimits.SHARED_TEXT_BYTES);
      Xml.forEachElement(
          textPart,
          xml -> !xml.getLocalName().equals("si") || sharedTexts.add(Value.of(Xml.richText(xml))));
    }
    Optional<PackageRelationship> styles = related(book.getRelationships(), "/styles");
    if (styles.isPresent()) {
      readFormats(book.getRelatedPart(styles.get()));
    }
    Map<String, String> ids = new LinkedHashMap<>();
    Set<String> hidden = new HashSet<>();
    Xml.forEachElement(
        book,
        xml -> {
          if (xml.getLocalName().equals("workbookPr")) {
            from1904 |= Xml.isTrue(xml, "date1904");
          } else if (xml.getLocalName().equals("calcPr")) {
            asksForRecalculation = Xml.isTrue(xml, "fullCalcOnLoad");
          } else if (xml.getLocalName().equals("sheet") && !Xml.attribute(xml, "id").isEmpty()) {
            // An entry with no part is what an old macro module leaves behind.
            ids.put(Xml.attribute(xml, "name"), Xml.attribute(xml, "id"));
            if (Xml.attribute(xml, "state").matches("hidden|veryHidden")) {
              hidden.add(Xml.attribute(xml, "name"));
            }
          }
          return true;
        });
    properties = new WorkbookProperties(customProperties(container), asksForRecalculation);
    List<SourceSheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> entry : ids.entrySet()) {
      PackagePart part = book.getRelatedPart(book.getRelationship(entry.getValue()));
      sheets.add(
          new SourceSheet(
              entry.getKey(),
              (char) 0,
              hidden.contains(entry.getKey()),
              receiver -> {
                try {
                  new XlsxRows(this, entry.getKey(), receiver).read(part);
                } catch (XMLStreamException
                    | IOException
                    | IllegalArgumentException
                    | IndexOutOfBoundsException
                    | DateTimeException broken) {
                  throw SourceFile.damaged(path);
                }
              }));
    }
    return sheets;
  }

  private static Map<String, String> customProperties(OPCPackage container)
      throws XMLStreamException, IOException {
    Map<String, String> custom = new HashMap<>();
    for (PackagePart part : container.getPartsByName(Pattern.compile("/docProps/custom\\.xml"))) {
      Xml.forEachElement(
          part,
          xml -> {
            String name = Xml.attribute(xml, "name");
            if (name.startsWith("cycleplan.") && Xml.nextWithin(xml, "property")) {
              custom.put(name, xml.getElementText());
            }
            return true;
          });
    }
    return custom;
  }

  private void readFormats(PackagePart styles) throws XMLStreamException, IOException {
    Map<Integer, String> codes = new HashMap<>();
    Set<String> seen = new HashSet<>();
    Xml.forEachElement(
        styles,
        xml -> {
          String element = xml.getLocalName();
          seen.add(element);
          String idText = Xml.attribute(xml, "numFmtId");
          int id = idText.isEmpty() ? 0 : Integer.parseInt(idText);
          if (element.equals("numFmt")) {
            codes.put(id, Xml.attribute(xml, "formatCode"));
          } else if (element.equals("xf") && seen.contains("cellXfs")) {
            formats.add(
                CellFormat.of(id, codes.getOrDefault(id, BuiltinFormats.getBuiltinFormat(id))));
          }
          return true;
        });
  }

  /** Strict files have other namespaces, so only the end of a type is compared. */
  private static Optional<PackageRelationship> related(
      PackageRelationshipCollection all, String type) {
    return StreamSupport.stream(all.spliterator(), false)
        .filter(each -> each.getRelationshipType().endsWith(type))
        .findFirst();
  }
}
