package dev.repoquest.quest.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import dev.repoquest.base.Failure;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Location;
import dev.repoquest.base.text.Problems;
import dev.repoquest.base.text.TextFile;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Template;
import dev.repoquest.quest.TemplateValues;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Short seeded runs of Jazzer. For longer ones, give {@code -Dfuzz.factor=100}. */
public class FuzzTest {
  @TempDir Path folder;

  @Test
  void theBundleReaderRefusesCleanlyOrGivesAPlayableQuest() throws IOException {
    fuzz(BundleTarget.class, 600);
  }

  @Test
  void theFrontMatterReaderOnlyEverReportsProblems() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("corpus")).resolve("seed"),
        SampleQuest.lineComment("a.txt", 1, "{{#add}}{{pr}}{{/add}} {{=< >=}}"));
    fuzz(TextTarget.class, 20_000);
  }

  private void fuzz(Class<?> target, int runs) throws IOException {
    Files.createDirectories(folder.resolve("corpus"));
    int total = runs * Integer.getInteger("fuzz.factor", 1);
    Program fuzzed =
        Program.run(
            folder,
            Map.of(),
            Program.JAVA,
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Jazzer.class.getName(),
            "--target_class=" + target.getName(),
            "--instrumentation_includes=dev.repoquest.**",
            "--custom_hook_includes=dev.repoquest.nothing.**",
            "-seed=1",
            "-len_control=0",
            "-max_len=256",
            "-timeout=30",
            "-runs=" + total,
            "corpus");

    fuzzed.ok();
    assertThat(fuzzed.err()).contains("Done " + total + " runs");
  }

  /** Overwrites a stretch of one file in a good bundle, or of the tar around them. */
  public static final class BundleTarget {
    private static Map<String, byte[]> good;

    private BundleTarget() {}

    public static void fuzzerInitialize() throws IOException {
      good = Archives.entries(SampleQuest.calculator().bundle());
      good.values().removeIf(content -> content.length == 0);
    }

    public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {
      Map<String, byte[]> entries = new LinkedHashMap<>(good);
      boolean wholeTar = data.consumeInt(0, 3) == 3;
      if (!wholeTar) {
        entries.compute(
            data.pickValue(List.copyOf(good.keySet())), (name, content) -> spoil(content, data));
      }
      byte[] bundle = wholeTar ? spoilTar(Archives.pack(entries), data) : Archives.pack(entries);
      try (TempFolder temp = TempFolder.create()) {
        Quest quest;
        try {
          quest = Archives.open(bundle, temp.folder()).quest();
        } catch (Failure refused) {
          assertThat(temp.resolve("editions")).isEmptyDirectory();
          return;
        }
        TemplateValues templateValues = new TemplateValues("", "", "").chaptersByTitle(quest);
        quest
            .chapters()
            .forEach(chapter -> Template.of(chapter.issue().body(), templateValues).render());
      }
    }

    private static byte[] spoilTar(byte[] bundle, FuzzedDataProvider data) throws IOException {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (InputStream tar = new GZIPInputStream(new ByteArrayInputStream(bundle));
          OutputStream zipped = new GZIPOutputStream(out)) {
        zipped.write(spoil(tar.readAllBytes(), data));
      }
      return out.toByteArray();
    }

    private static byte[] spoil(byte[] content, FuzzedDataProvider data) {
      byte[] spoiled = content.clone();
      int offset = data.consumeInt(0, content.length - 1);
      byte[] patch = data.consumeBytes(data.consumeInt(1, 24));
      System.arraycopy(patch, 0, spoiled, offset, Math.min(patch.length, content.length - offset));
      return spoiled;
    }
  }

  /** Reads any bytes as a Markdown file with front matter and templates. */
  public static final class TextTarget {
    private TextTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
      try {
        PostFile text =
            PostFile.parse(TextFile.decode(bytes), new Location("file", 0), new Problems());
        text.table()
            .ifPresent(
                table -> {
                  table.allowOnly("file");
                  table.integer("end-line", 0);
                  table.tables("file", "label");
                });
        Template.of(text.body(), new TemplateValues("", "", "").chapter("add", "#1", "#2", "add"))
            .render();
      } catch (TextFile.Undecodable | Template.Broken explained) {
        assertThat(explained.getMessage()).isNotBlank();
      }
    }
  }
}
