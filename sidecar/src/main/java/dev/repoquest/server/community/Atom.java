package dev.repoquest.server.community;

import dev.repoquest.server.community.content.Piece;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes posts as an Atom feed. */
final class Atom {
  private final XMLStreamWriter xml;

  private Atom(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static byte[] feed(Frame frame, List<Lists.Post> posts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new Atom(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8"))
          .write(frame, posts);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    return bytes.toByteArray();
  }

  private void write(Frame frame, List<Lists.Post> posts) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("feed");
    xml.writeDefaultNamespace("http://www.w3.org/2005/Atom");
    heading(
        frame.community().name(),
        frame.at().home() + "/posts",
        posts.isEmpty() ? 0 : posts.get(0).piece().meta().date());
    for (Lists.Post post : posts) {
      Piece.Meta meta = post.piece().meta();
      xml.writeStartElement("entry");
      heading(meta.title(), frame.at().of(post.shelf(), post.piece()), meta.date());
      xml.writeStartElement("author");
      element("name", post.shelf().source().owner());
      xml.writeEndElement();
      element("summary", meta.summary());
      xml.writeEndElement();
    }
    xml.writeEndDocument();
    xml.close();
  }

  private void heading(String title, String address, long time) throws XMLStreamException {
    element("title", title);
    element("id", address);
    element("updated", Instant.ofEpochMilli(time).toString());
    xml.writeEmptyElement("link");
    xml.writeAttribute("href", address);
  }

  /** XML has no way to write a control character. */
  private void element(String name, String text) throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeCharacters(text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "));
    xml.writeEndElement();
  }
}
