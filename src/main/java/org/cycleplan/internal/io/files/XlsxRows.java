package org.cycleplan.internal.io.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.util.CellRangeAddress;

/** One pass through the rows of an .xlsx sheet. */
final class XlsxRows {
  private final XlsxFile file;
  private final String sheet;
  private final Predicate<SheetRow> receiver;
  private final List<SheetRow> held = new ArrayList<>();
  private final List<CellRangeAddress> merged = new ArrayList<>();
  private boolean holding;
  private int rowNumber;

  XlsxRows(XlsxFile file, String sheet, Predicate<SheetRow> receiver) {
    this.file = file;
    this.sheet = sheet;
    this.receiver = receiver;
  }

  void read(PackagePart part) throws XMLStreamException, IOException {
    // Merged cells are listed last, so rows are held back until then, unless there are too many.
    holding = part.getSize() <= InputLimits.EDITABLE_BYTES && Xml.mentions(part, "mergeCell");
    Xml.forEachElement(
        part,
        xml ->
            switch (xml.getLocalName()) {
              case "row" -> readRow(xml);
              case "mergeCell" -> merged.add(CellRangeAddress.valueOf(Xml.attribute(xml, "ref")));
              default -> true;
            });
    SheetRow.pass(SheetRow.unmerge(held, merged), receiver);
  }

  private boolean readRow(XMLStreamReader xml) throws XMLStreamException {
    String number = Xml.attribute(xml, "r");
    rowNumber = number.isEmpty() ? rowNumber + 1 : Integer.parseInt(number);
    boolean hidden = Xml.isTrue(xml, "hidden") && Xml.attribute(xml, "outlineLevel").matches("0?");
    List<Value> cells = new ArrayList<>();
    int column = -1;
    while (Xml.nextWithin(xml, "row")) {
      if (xml.getLocalName().equals("c")) {
        column = columnOf(Xml.attribute(xml, "r"), column + 1);
        SheetRow.put(cells, column, readCell(xml, column));
      }
    }
    SheetRow row = new SheetRow(rowNumber, cells, false, hidden);
    return cells.isEmpty() || (holding ? held.add(row) : receiver.test(row));
  }

  private Value readCell(XMLStreamReader xml, int column) throws XMLStreamException {
    String type = Xml.attribute(xml, "t");
    String style = Xml.attribute(xml, "s");
    String content = "";
    boolean formula = false;
    while (Xml.nextWithin(xml, "c")) {
      switch (xml.getLocalName()) {
        case "v" -> content = Xml.unescape(xml.getElementText());
        case "is" -> content = Xml.richText(xml);
        case "f" -> formula = true;
        default -> {}
      }
    }
    // A text result may well be empty.
    if (formula
        && (content.isEmpty() ? !type.equals("str") || file.doubts("0") : file.doubts(content))) {
      Value fresh = file.calculate(sheet, rowNumber - 1, column);
      if (!fresh.equals(LoadedCells.NO_RESULT) || !type.equals("str")) {
        return fresh;
      }
    }
    if (content.isEmpty()) {
      return Value.Text.BLANK;
    }
    return switch (type) {
      case "s" -> file.sharedText(Integer.parseInt(content));
      case "str", "inlineStr" -> Value.of(content);
      case "b" -> Value.of(content.equals("0") ? "FALSE" : "TRUE");
      case "e" -> new Value.Fault(content);
      case "d" -> Value.of(content.replaceFirst("^(1899-12-3.|1900-01-00)?T", ""));
      default ->
          file.number(Double.parseDouble(content), style.isEmpty() ? 0 : Integer.parseInt(style));
    };
  }

  private static int columnOf(String reference, int otherwise) {
    int column = 0;
    for (int i = 0; i < Math.min(3, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    return column == 0 ? otherwise : column - 1;
  }
}
