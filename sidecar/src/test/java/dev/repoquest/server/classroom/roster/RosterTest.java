package dev.repoquest.server.classroom.roster;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.repoquest.forgejo.Account;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RosterTest {
  private static final List<Account> ACCOUNTS =
      List.of(
          new Account(1, Instant.EPOCH, "one", "", "First@example.invalid", false, false, true),
          new Account(2, Instant.EPOCH, "Two", "", "second@example.invalid", false, false, true),
          new Account(3, Instant.EPOCH, "name", "", "third@example.invalid", false, false, true));

  static Stream<byte[]> sheets() {
    return Stream.of(
        "username\none\ntwo\nnobody".getBytes(UTF_8),
        "one\n@TWO\n\nnobody\n".getBytes(UTF_8),
        "name,first@example.invalid\nx,Learner <second@example.invalid>\nname,nobody@example.invalid"
            .getBytes(UTF_8),
        "\uFEFFsep=;\r\nAutumn, group 2;;\r\nName;E-Mail;Note\r\n\"name\";FIRST@EXAMPLE.INVALID;\"a, b\"\r\nx;second@example.invalid\u00a0;\r\nname;nobody;\r\n;;\r\n"
            .getBytes(UTF_8),
        "\uFEFFName\tUser Name\r\né\tONE\r\nx\t two \r\nx\tnobody\r\n".getBytes(UTF_16LE),
        "Prénom;LOGIN\rÉ;one\rÜ;two\rØ;nobody\r".getBytes(Charset.forName("windows-1252")));
  }

  @ParameterizedTest
  @MethodSource("sheets")
  void everyWayOfSavingItReadsTheSame(byte[] sheet) throws IOException {
    Roster roster = Roster.read(new ByteArrayInputStream(sheet), ACCOUNTS, false);
    assertThat(roster.matched()).extracting(Roster.Row::login).containsExactly("one", "Two");
    assertThat(roster.unmatched()).singleElement().matches(row -> row.text().contains("nobody"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"PK\u0003\u0000x|CSV UTF-8", "login|no learners", "login,\"one|never closed"})
  void whatIsNoRosterSaysWhy(String sheet, String advice) {
    assertThatThrownBy(
            () -> Roster.read(new ByteArrayInputStream(sheet.getBytes(UTF_8)), ACCOUNTS, false))
        .hasMessageContaining(advice);
  }

  static Stream<Arguments> exports() {
    return Stream.of(
        Arguments.of(
            """
            Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7),Final Score
            ,,,,,Manual Posting,
                Points Possible,,,,,5.00,(read only)
            "Rao, Mina",31,0042,mrao,Lab B,4,80
            "Student, Test",32,,77ab01,Lab B,,
            """
                .getBytes(UTF_8),
            new Person("Rao, Mina", "", "0042", "mrao", "31", "Lab B")),
        Arguments.of(
            "Last Name,First Name,Email Address,Quiz\nDate,,,1 May\nPoints,,,5\nRao,Mina,m@x.invalid,4\n"
                .getBytes(UTF_8),
            new Person("Mina Rao", "m@x.invalid", "", "", "", "")),
        Arguments.of(
            "Vorname;Nachname;ID-Nummer;E-Mail-Adresse\nMina;Räo;42;m@x.invalid\n"
                .getBytes(Charset.forName("windows-1252")),
            new Person("Mina Räo", "m@x.invalid", "42", "", "", "")),
        Arguments.of(
            "\uFEFFLast Name\tFirst Name\tUsername\tStudent ID\tLast Access\nRao\tMina\tmrao\t42\t\n"
                .getBytes(UTF_16LE),
            new Person("Mina Rao", "", "42", "mrao", "", "")),
        Arguments.of(
            "identifier,github_username,github_id,name\nMina Rao,mr-codes,9,name\n".getBytes(UTF_8),
            new Person("Mina Rao", "", "", "mr-codes", "", "")),
        Arguments.of(
            "Name,Parent email,Student email\nMina Rao,first@example.invalid,m@x.invalid\n"
                .getBytes(UTF_8),
            new Person("Mina Rao", "m@x.invalid", "", "", "", "")));
  }

  @ParameterizedTest
  @MethodSource("exports")
  void aPlatformsExportGivesItsLearnersAndNoOtherRowOrColumn(byte[] sheet, Person learner)
      throws IOException {
    Roster roster = Roster.read(new ByteArrayInputStream(sheet), ACCOUNTS, true);

    assertThat(roster.rows())
        .extracting(Roster.Row::person, Roster.Row::match)
        .containsExactly(tuple(learner, Roster.Match.NONE));
  }

  @ParameterizedTest
  @CsvSource({
    "one,,'',false,NAMED,one",
    "one,,Mina,false,SAME_LOGIN,one",
    ",first@example.invalid,Mina,false,UNVERIFIED_ADDRESS,one",
    ",first@example.invalid,Mina,true,VERIFIED_ADDRESS,one",
    "one,other@example.invalid,Mina,true,CONTRADICTION,''",
    "one,second@example.invalid,Mina,true,CONTRADICTION,''"
  })
  void aMatchIsOnlyAsCertainAsWhatItRestsOn(
      String login, String email, String name, boolean verified, Roster.Match match, String matched)
      throws IOException {
    String sheet =
        "Username,Email,Name\n"
            + Stream.of(login, email, name).map(StringUtils::defaultString).collect(joining(","));

    assertThat(
            Roster.read(new ByteArrayInputStream(sheet.getBytes(UTF_8)), ACCOUNTS, verified).rows())
        .extracting(Roster.Row::match, Roster.Row::login)
        .containsExactly(tuple(match, matched));
  }

  @Test
  void aWorkbookIsReadWithItsNumbersAsTheyWereTyped() throws IOException {
    byte[] workbook =
        workbook(
            """
            <row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row>
            <row r="4"><c r="B4" t="s"><v>2</v></c><c r="D4"><v>2.026001E7</v></c></row>
            """);

    assertThat(Roster.read(new ByteArrayInputStream(workbook), ACCOUNTS, false).rows())
        .extracting(Roster.Row::number, Roster.Row::person)
        .containsExactly(tuple(4L, new Person("Mina Rao", "", "20260010", "", "", "")));
  }

  @Test
  void aWorkbookThatUnpacksToFarMoreIsRefused() throws IOException {
    byte[] workbook = workbook(" ".repeat(25 << 20));

    assertThatThrownBy(() -> Roster.read(new ByteArrayInputStream(workbook), ACCOUNTS, false))
        .hasMessageContaining("Keep only one class");
  }

  private static byte[] workbook(String rows) throws IOException {
    String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            """
            <Types><Override PartName="/xl/workbook.xml" ContentType="%1$ssheet.main+xml"/>
            <Override PartName="/xl/sharedStrings.xml" ContentType="%1$ssharedStrings+xml"/></Types>
            """
                .formatted(types),
            "xl/workbook.xml",
            """
            <workbook xmlns:r="%s"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>
            """
                .formatted(office),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
            "xl/sharedStrings.xml",
            "<sst><si><t>Name</t></si><si><t>Student ID</t></si><si><t>Mina Rao</t></si></sst>",
            "xl/a.xml",
            "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"Мина Рао,windows-1251,true", "王小明,GBK,true", "Conceição Ää,windows-1252,false"})
  void namesInACodePageThatCannotBeToldAreNotGuessed(
      String name, String codePage, boolean unreadable) throws IOException {
    byte[] sheet =
        ("Name,Student ID\n" + name + ",12.0\nTotal,\n").getBytes(Charset.forName(codePage));

    Roster roster = Roster.read(new ByteArrayInputStream(sheet), ACCOUNTS, false);

    assertThat(roster.firstUnreadable().isPresent()).isEqualTo(unreadable);
    assertThat(roster.rows()).extracting(row -> row.person().studentId()).containsExactly("12");
  }
}
