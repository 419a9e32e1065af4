package dev.repoquest.grading;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.StringUtils;

/** Reads reports in JUnit's XML form. It resolves no entity, and reads no other file. */
final class JunitReader {
  /** Lines of a stack trace that are inside a test framework or the JDK. */
  private static final Pattern FRAMEWORK_FRAME =
      Pattern.compile(
          "(?m)^[ \\t]*+at (org\\.junit|org\\.apache\\.maven|java\\.base|jdk\\.).*\\n?");

  private final XMLStreamReader xml;
  private final ReportedTests tests;

  private JunitReader(XMLStreamReader xml, ReportedTests tests) {
    this.xml = xml;
    this.tests = tests;
  }

  static void read(ReportFiles files, ReportedTests into) {
    files.problem().ifPresent(into::fail);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    for (Map.Entry<String, byte[]> file : files.contents().entrySet()) {
      String name = StringUtils.abbreviate(file.getKey(), 200);
      try {
        new JunitReader(
                factory.createXMLStreamReader(new ByteArrayInputStream(file.getValue())), into)
            .readFile(name);
      } catch (XMLStreamException e) {
        into.fail(new Problem(Problem.Kind.REPORT_DAMAGED, name));
      }
    }
  }

  private void readFile(String name) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        tests.fail(new Problem(Problem.Kind.REPORT_HAS_ENTITIES, name));
        return;
      }
      if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("testcase")) {
        readTestCase();
      }
    }
  }

  private void readTestCase() throws XMLStreamException {
    String suite = attribute("classname");
    String name = attribute("name");
    TestCase.Status status = TestCase.Status.PASSED;
    String message = "";
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (!xml.isStartElement()) {
        continue;
      }
      String element = xml.getLocalName();
      String summary = attribute("message");
      String text = readToEndOfElement();
      if (status != TestCase.Status.FAILED && element.matches("failure|error")) {
        status = TestCase.Status.FAILED;
        message = describe(summary, text);
      } else if (status == TestCase.Status.PASSED && element.equals("skipped")) {
        status = TestCase.Status.SKIPPED;
      }
    }
    tests.add(
        suite.isEmpty() || name.startsWith(suite) ? name : suite + " › " + name, status, message);
  }

  private String readToEndOfElement() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int depth = 1;
    while (depth > 0) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> depth++;
        case XMLStreamConstants.END_ELEMENT -> depth--;
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
        default -> {}
      }
    }
    return text.toString();
  }

  /** Java's frameworks open the text with the summary, and others do not. */
  private static String describe(String summary, String text) {
    String details = FRAMEWORK_FRAME.matcher(text).replaceAll("").strip();
    String firstLine = details.lines().findFirst().orElse("");
    return firstLine.contains(summary.lines().findFirst().orElse(""))
        ? details.replaceFirst("^org\\.opentest4j\\.\\w+: ", "")
        : summary + "\n\n" + details;
  }

  private String attribute(String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }
}
