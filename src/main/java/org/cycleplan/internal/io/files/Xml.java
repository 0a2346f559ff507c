package org.cycleplan.internal.io.files;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.codehaus.stax2.XMLInputFactory2;

/** Walks the XML parts of a workbook by local names. */
final class Xml {
  interface Handler {
    /** Called at the start of an element; false ends the walk. */
    boolean handle(XMLStreamReader xml) throws XMLStreamException;
  }

  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  /** Twice as fast as Java's own on a long sheet, and it reads no DTD and no outside entity. */
  private static final XMLInputFactory PARSER = new InputFactoryImpl();

  static {
    // Else a damaged part would fail later, with an unchecked exception.
    PARSER.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
  }

  private Xml() {}

  /** Whether the part has this text, which is far quicker to find out than by parsing it. */
  static boolean mentions(PackagePart part, String text) throws IOException {
    try (InputStream in = part.getInputStream()) {
      byte[] bytes = in.readAllBytes();
      // The second byte of UTF-16 is not that of a tag, and such a part cannot be searched this
      // way.
      return new String(bytes, StandardCharsets.ISO_8859_1).contains(text)
          || (bytes.length > 1 && bytes[1] <= 0 && bytes[1] >= -2);
    }
  }

  static void forEachElement(PackagePart part, Handler handler)
      throws XMLStreamException, IOException {
    try (InputStream in = part.getInputStream()) {
      XMLStreamReader xml = PARSER.createXMLStreamReader(in);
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
