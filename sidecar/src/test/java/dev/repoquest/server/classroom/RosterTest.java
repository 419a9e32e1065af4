package dev.repoquest.server.classroom;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repoquest.forgejo.Account;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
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
    Roster roster = Roster.read(new ByteArrayInputStream(sheet), ACCOUNTS);
    assertThat(roster.matched()).extracting(Roster.Row::login).containsExactly("one", "Two");
    assertThat(roster.unmatched()).singleElement().matches(row -> row.text().contains("nobody"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"PK\u0003\u0000x|CSV UTF-8", "login|no learners", "login,\"one|never closed"})
  void whatIsNoRosterSaysWhy(String sheet, String advice) {
    assertThatThrownBy(() -> Roster.read(new ByteArrayInputStream(sheet.getBytes(UTF_8)), ACCOUNTS))
        .hasMessageContaining(advice);
  }
}
