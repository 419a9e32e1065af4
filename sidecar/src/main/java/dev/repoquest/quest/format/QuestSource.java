package dev.repoquest.quest.format;

import dev.repoquest.base.Failure;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Problems;
import dev.repoquest.quest.Edition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Opens a quest in whichever form a person names it. */
public final class QuestSource {
  private QuestSource() {}

  /** Unpacks a bundle, a quest's folder or a shipped quest into {@code scratch}. */
  public static Edition open(String name, Path workingFolder, TempFolder temp, Problems problems)
      throws IOException {
    Path path = workingFolder.resolve(name).normalize();
    Path bundle = temp.resolve("quest.tgz");
    if (Files.isRegularFile(path.resolve(QuestFolder.MANIFEST))) {
      Bundles.write(path, bundle, problems);
    } else if (Files.isRegularFile(path)) {
      bundle = path;
    } else {
      List<String> shipped = ShippedQuests.all().stream().map(ShippedQuests.Shipped::name).toList();
      bundle =
          ShippedQuests.named(name)
              .orElseThrow(
                  () ->
                      Failure.notFound(
                          "\""
                              + name
                              + "\" is no bundle, no folder with a quest.toml, and none of the"
                              + " shipped quests: "
                              + String.join(", ", shipped)
                              + "."))
              .copyTo(temp.folder());
    }
    return Bundles.unpack(bundle, temp.resolve("editions"), new Problems());
  }
}
