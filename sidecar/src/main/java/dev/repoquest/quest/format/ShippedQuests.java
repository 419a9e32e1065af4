package dev.repoquest.quest.format;

import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.base.Resources;
import dev.repoquest.base.text.Problems;
import dev.repoquest.quest.Quest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;

/** The quests that travel in the jar. */
public final class ShippedQuests {
  private static final String INDEX = "index.json";

  /**
   * A shipped quest.
   *
   * @param edition the id that its bundle has once unpacked
   */
  public record Shipped(
      String name, String edition, String title, String author, String description) {
    /** Writes the bundle into a folder, and returns the file. */
    public Path copyTo(Path folder) throws IOException {
      return Files.write(folder.resolve(name + ".tgz"), Resources.bytes("quests/" + name + ".tgz"));
    }
  }

  private ShippedQuests() {}

  public static List<Shipped> all() {
    return List.of(Json.read(Resources.text("quests/" + INDEX), Shipped[].class));
  }

  public static Optional<Shipped> named(String name) {
    return all().stream().filter(shipped -> shipped.name().equals(name)).findFirst();
  }

  /** Run by the build: bundles each quest in the first folder into the second. */
  public static void main(String[] arguments) throws IOException {
    Path output = Path.of(arguments[1]);
    Folders.delete(output);
    List<Shipped> index = new ArrayList<>();
    for (Path root : Folders.list(Path.of(arguments[0]))) {
      Path bundle = output.resolve(Folders.name(root) + ".tgz");
      Bundles.write(root, bundle, new Problems());
      Quest.About about = QuestFolder.open(root).manifest().about();
      String edition = new DigestUtils("SHA-256").digestAsHex(bundle);
      index.add(
          new Shipped(
              Folders.name(root), edition, about.title(), about.author(), about.description()));
    }
    Files.writeString(output.resolve(INDEX), Json.pretty(index));
  }
}
