package spfc.cli.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The elements of an XML file one after another. A document type is refused, so no entity is
 * followed.
 */
final class XmlText implements Closeable {
  private final InputStream in;
  private final XMLStreamReader reader;

  /** Reads the first {@code limit} bytes, or all if that is negative. */
  XmlText(Path file, long limit) throws IOException {
    in = Files.newInputStream(file);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      // A reader of our own keeps the parser from printing its complaints about bytes.
      var head = BoundedInputStream.builder().setInputStream(in).setMaxCount(limit).get();
      var withoutMark = BOMInputStream.builder().setInputStream(head).get();
      reader = factory.createXMLStreamReader(new InputStreamReader(withoutMark, UTF_8));
    } catch (XMLStreamException | IOException | RuntimeException fault) {
      in.close();
      throw new IOException(fault.getMessage(), fault);
    }
  }

  /** Moves to the next start tag, if there is one. */
  boolean nextElement() throws IOException {
    int event = next();
    while (event != START_ELEMENT && event != END_DOCUMENT) {
      event = next();
    }
    return event == START_ELEMENT;
  }

  String name() {
    return reader.getLocalName();
  }

  Map<String, String> attributes() {
    var attributes = new HashMap<String, String>();
    for (int index = 0; index < reader.getAttributeCount(); index++) {
      attributes.putIfAbsent(reader.getAttributeLocalName(index), reader.getAttributeValue(index));
    }
    return attributes;
  }

  /** The current element's own text as bytes, without that of its children. */
  InputStream text() {
    return new Pieces() {
      private int depth = 1;

      @Override
      byte @Nullable [] nextPiece() throws IOException {
        while (depth > 0) {
          int event = next();
          depth += event == START_ELEMENT ? 1 : event == END_ELEMENT ? -1 : 0;
          if (depth == 1 && reader.isCharacters()) {
            return reader.getText().getBytes(US_ASCII);
          }
        }
        return null;
      }
    };
  }

  private int next() throws IOException {
    try {
      int event = reader.next();
      if (event == DTD || event == ENTITY_REFERENCE) {
        throw new IOException("it declares a document type or an entity");
      }
      return event;
    } catch (XMLStreamException fault) {
      throw new IOException(String.valueOf(fault.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
