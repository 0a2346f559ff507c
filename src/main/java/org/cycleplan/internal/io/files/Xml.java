package org.cycleplan.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.util.XMLHelper;

/** Walks the XML parts of a workbook by local names. */
final class Xml {
  interface Handler {
    /** Called at the start of an element; false ends the walk. */
    boolean handle(XMLStreamReader xml) throws XMLStreamException;
  }

  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  private Xml() {}

  static void forEachElement(PackagePart part, Handler handler)
      throws XMLStreamException, IOException {
    try (InputStream in = part.getInputStream()) {
      XMLStreamReader xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(in);
      boolean wanted = true;
      while (wanted && xml.hasNext()) {
        wanted = xml.next() != XMLStreamConstants.START_ELEMENT || handler.handle(xml);
      }
    }
  }

  /** Moves to the next element inside the named one; false at its end. */
  static boolean nextWithin(XMLStreamReader xml, String parent) throws XMLStreamException {
    while (true) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
        return false;
      }
    }
  }

  /** Empty if it is absent. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  static boolean isTrue(XMLStreamReader xml, String name) {
    String value = attribute(xml, name);
    return value.equals("1") || value.equals("true");
  }

  /** The text of the current element's runs, without the phonetic guides that follow them. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextWithin(xml, parent)) {
      phonetic |= xml.getLocalName().equals("rPh");
      if (!phonetic && xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      }
    }
    return unescape(text.toString());
  }

  static String unescape(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(match.group(1), 16))))
        : text;
  }
}
