package org.mlmc.app.table;

import com.google.common.collect.Iterators;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * What a worksheet's XML says, and the library that reads its cells does not: merged cells, hidden
 * rows and kinds of cell.
 */
final class SheetMarks {
  private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3}\\d{1,7}):([A-Z]{1,3}\\d{1,7})");

  /** Cells that are shown as one, with rows and columns counted from 0. */
  record Merge(String name, CellAddress first, CellAddress last) {}

  final List<Merge> merges = new ArrayList<>();
  final List<Integer> hiddenRows = new ArrayList<>();

  /** The addresses of the formulas whose saved value is text, which may be empty. */
  final Set<String> textFormulas = new HashSet<>();

  private SheetMarks() {}

  /** Those of the sheet with a relationship's id. */
  static SheetMarks of(Path workbook, String id) throws IOException, XMLStreamException {
    SheetMarks marks = new SheetMarks();
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      List<String> targets = new ArrayList<>();
      read(
          zip,
          "xl/_rels/workbook.xml.rels",
          xml -> {
            if (id.equals(attribute(xml, "Id"))) {
              targets.add(attribute(xml, "Target"));
            }
          });
      String[] text = {""};
      for (String target : targets) {
        read(
            zip,
            target.startsWith("/") ? target.substring(1) : "xl/" + target,
            xml -> marks.note(xml, text));
      }
    }
    return marks;
  }

  /**
   * A copy of a workbook in which each date that is saved as ISO text is plain text, which the
   * library can read.
   *
   * @return false if there is none, and nothing was written
   */
  static boolean copyWithDatesAsText(Path workbook, Path copy)
      throws IOException, XMLStreamException {
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      boolean[] found = {false};
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      for (ZipEntry entry : entries) {
        if (isSheet(entry)) {
          read(
              zip,
              entry.getName(),
              xml -> found[0] |= xml.getLocalName().equals("c") && attribute(xml, "t").equals("d"));
        }
      }
      if (!found[0]) {
        return false;
      }
      try (ZipOutputStream out =
          new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
        for (ZipEntry entry : entries) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          try (InputStream in = zip.getInputStream(entry)) {
            if (isSheet(entry)) {
              retype(in, out);
            } else {
              in.transferTo(out);
            }
          }
        }
      }
      return true;
    }
  }

  private static void retype(InputStream in, OutputStream out) throws XMLStreamException {
    XMLEventFactory events = XMLEventFactory.newDefaultFactory();
    XMLEventWriter writer = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(out, "UTF-8");
    for (XMLEventReader reader = factory().createXMLEventReader(in); reader.hasNext(); ) {
      XMLEvent event = reader.nextEvent();
      if (event instanceof StartElement cell && cell.getName().getLocalPart().equals("c")) {
        Iterator<Attribute> attributes =
            Iterators.transform(
                cell.getAttributes(),
                own ->
                    own.getName().getLocalPart().equals("t") && own.getValue().equals("d")
                        ? events.createAttribute("t", "str")
                        : own);
        event = events.createStartElement(cell.getName(), attributes, cell.getNamespaces());
      }
      if (!event.isStartDocument()) {
        writer.add(event);
      }
    }
    writer.flush();
  }

  /**
   * Takes an element. {@code text} holds the address of the cell that is open, if that is of text.
   */
  private void note(XMLStreamReader xml, String[] text) {
    switch (xml.getLocalName()) {
      case "c" -> text[0] = attribute(xml, "t").equals("str") ? attribute(xml, "r") : "";
      case "f" -> textFormulas.add(text[0]);
      case "row" -> {
        if (attribute(xml, "hidden").matches("1|true") && attribute(xml, "r").matches("\\d{1,7}")) {
          hiddenRows.add(Integer.valueOf(attribute(xml, "r")));
        }
      }
      case "mergeCell" -> {
        Matcher range = RANGE.matcher(attribute(xml, "ref"));
        if (range.matches()) {
          merges.add(
              new Merge(
                  range.group(), new CellAddress(range.group(1)), new CellAddress(range.group(2))));
        }
      }
      default -> {}
    }
  }

  private static boolean isSheet(ZipEntry entry) {
    return entry.getName().matches("xl/worksheets/[^/]+\\.xml");
  }

  private static void read(ZipFile zip, String part, Consumer<XMLStreamReader> element)
      throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(part);
    if (entry != null) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (XMLStreamReader xml = factory().createXMLStreamReader(in); xml.hasNext(); ) {
          if (xml.next() == XMLStreamConstants.START_ELEMENT) {
            element.accept(xml);
          }
        }
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** A workbook never makes the parser open anything else. */
  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }
}
