package dev.repoquest.local.book;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.repoquest.base.Folders;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BookIT {
  @Test
  void aBooksPagesAreAccessible(@TempDir Path folder) throws IOException {
    Program.repoQuest(
            Program.CHECKOUT.resolve("quests/interpreter"), "book", "--output", folder.toString())
        .ok();
    List<Path> pages =
        Folders.list(folder).stream()
            .filter(file -> Folders.name(file).matches("index.html|.*tokens.html"))
            .toList();
    assertThat(pages).hasSize(2);

    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      for (Path file : pages) {
        page.navigate(file.toUri().toString());
        Chromium.shoot(page, "book-" + Folders.name(file));
      }
    }
  }
}
