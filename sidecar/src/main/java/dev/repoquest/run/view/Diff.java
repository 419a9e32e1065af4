package dev.repoquest.run.view;

import dev.repoquest.git.LineDiff;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.PostTemplate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.lib.ObjectId;

/** The difference between two trees, line by line, with comments on some of the lines. */
public record Diff(List<FileDiff> files) {
  private static final int CONTEXT = 3;

  /** One file. It has no rows if it is not text. */
  public record FileDiff(String path, List<Row> rows) {
    /** The name by which the highlighter knows the file's language. */
    public String language() {
      return path.replaceFirst(".*[./]", "").toLowerCase(Locale.ROOT);
    }
  }

  /** What happened to a line. A gap stands for lines that are left out. */
  public enum Kind {
    SAME,
    REMOVED,
    ADDED,
    GAP
  }

  /**
   * One line. Its numbers count from 1, and are 0 on a side that lacks it.
   *
   * @param comments sanitised HTML
   */
  public record Row(Kind kind, int before, int after, String text, List<String> comments) {}

  /** A comment, as sanitised HTML, on a line. */
  public record LineComment(PostTemplate.DiffLine line, String html) {}

  /** A file that has a comment is shown even if it did not change. */
  public static Diff of(Trees trees, ObjectId before, ObjectId after, List<LineComment> notes)
      throws IOException {
    SortedSet<String> paths = new TreeSet<>();
    trees.changes(before, after).forEach(change -> paths.add(change.path()));
    notes.forEach(note -> paths.add(note.line().file()));
    List<FileDiff> files = new ArrayList<>();
    for (String path : paths) {
      List<LineComment> here =
          notes.stream().filter(note -> note.line().file().equals(path)).toList();
      files.add(
          new FileDiff(
              path, abridge(rows(trees.lines(before, path), trees.lines(after, path), here))));
    }
    return new Diff(files);
  }

  /** Only the lines that are added, and the comments. The others may be a solution. */
  public Diff additionsOnly() {
    List<FileDiff> reduced = new ArrayList<>();
    for (FileDiff file : files) {
      List<Row> rows = new ArrayList<>();
      for (Row row : file.rows()) {
        if (row.kind() == Kind.ADDED) {
          rows.add(row);
        } else if (!row.comments().isEmpty()
            || rows.isEmpty()
            || rows.get(rows.size() - 1).kind() != Kind.GAP) {
          rows.add(new Row(Kind.GAP, 0, 0, "", row.comments()));
        }
      }
      reduced.add(new FileDiff(file.path(), rows));
    }
    return new Diff(reduced);
  }

  private static List<Row> rows(RawText before, RawText after, List<LineComment> notes) {
    List<Edit> edits = new ArrayList<>(LineDiff.edits(before, after));
    edits.add(new Edit(before.size(), after.size()));
    List<Row> rows = new ArrayList<>();
    int left = 0;
    int right = 0;
    for (Edit edit : edits) {
      while (left < edit.getBeginA()) {
        rows.add(row(Kind.SAME, ++left, ++right, after.getString(right - 1), notes));
      }
      while (left < edit.getEndA()) {
        rows.add(row(Kind.REMOVED, ++left, 0, before.getString(left - 1), notes));
      }
      while (right < edit.getEndB()) {
        rows.add(row(Kind.ADDED, 0, ++right, after.getString(right - 1), notes));
      }
    }
    return rows;
  }

  private static Row row(Kind kind, int before, int after, String text, List<LineComment> notes) {
    List<String> comments =
        notes.stream()
            .filter(
                note ->
                    note.line().line()
                        == (note.line().side() == PostTemplate.Side.LEFT ? before : after))
            .map(LineComment::html)
            .toList();
    return new Row(kind, before, after, text.stripTrailing(), comments);
  }

  /** Keeps the rows near a change or a comment. */
  private static List<Row> abridge(List<Row> rows) {
    List<Row> kept = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      List<Row> nearby =
          rows.subList(Math.max(0, index - CONTEXT), Math.min(rows.size(), index + CONTEXT + 1));
      if (nearby.stream().anyMatch(row -> row.kind() != Kind.SAME || !row.comments().isEmpty())) {
        kept.add(rows.get(index));
      } else if (kept.isEmpty() || kept.get(kept.size() - 1).kind() != Kind.GAP) {
        kept.add(new Row(Kind.GAP, 0, 0, "", List.of()));
      }
    }
    return kept;
  }
}
