package dev.repoquest.local.author;

import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.format.CommitSlot;
import dev.repoquest.quest.format.QuestManifest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A quest's chapters and commits, drawn as a tree. */
public final class QuestTree {
  private final Map<String, QuestTree> children = new LinkedHashMap<>();

  private QuestTree() {}

  public static List<String> draw(QuestManifest manifest) {
    QuestTree root = new QuestTree();
    for (CommitSlot slot : manifest.slots()) {
      QuestTree parent = slot.part() == CommitSlot.Part.MAIN ? root : root.child(slot.chapter());
      parent.child(Messages.key(slot.part())).child(slot.label());
    }
    List<String> lines = new ArrayList<>(List.of(manifest.about().title()));
    root.draw("", lines);
    return lines;
  }

  private QuestTree child(String name) {
    return children.computeIfAbsent(name, unused -> new QuestTree());
  }

  private void draw(String indent, List<String> lines) {
    int left = children.size();
    for (Map.Entry<String, QuestTree> child : children.entrySet()) {
      boolean last = --left == 0;
      lines.add(indent + (last ? "└── " : "├── ") + child.getKey());
      child.getValue().draw(indent + (last ? "    " : "│   "), lines);
    }
  }
}
