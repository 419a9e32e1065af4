package dev.repoquest.run.view;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.RecentHistory.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The layout of a learner's newest commits, for an SVG. Each commit has a row. Each repository has
 * a column with the graph of those commits that it holds, and the captions stand to the right.
 *
 * @param textLeft where the captions begin
 */
public record CommitPicture(int height, int textLeft, List<Column> columns, List<Row> rows) {
  public static final int WIDTH = 308;

  private static final int LINE = 16;
  private static final int LABEL_LINE = 19;
  private static final int ROW_GAP = 5;
  private static final int COLUMN_WIDTH = 40;
  private static final int LANE_WIDTH = 12;
  private static final int MARGIN = 8;

  /** No letter of the captions' fixed-width type is wider than this, but for East Asian ones. */
  private static final double LETTER = 6.65;

  /** A point of the picture. */
  public record Dot(int x, int y, String owner) {}

  /** One repository's graph. Lines are SVG paths; those that lead out of the picture are loose. */
  public record Column(
      String heading, int x, List<Dot> dots, List<String> lines, List<String> looseLines) {}

  /** A label's box, by its top left corner. */
  public record Box(int x, int y, int width, String text, String kind) {}

  /**
   * One commit's texts, cut to fit.
   *
   * @param y the middle of the subject's line
   */
  public record Row(
      CommitCaption caption, int y, String subject, String author, List<Box> labels) {}

  /** Empty until the repository has been looked at. */
  static Optional<CommitPicture> of(RecentHistory history, Messages messages) {
    List<RecentHistory.Commit> commits = history.commits();
    List<Place> places =
        commits.stream().flatMap(commit -> commit.places().stream()).distinct().sorted().toList();
    if (places.isEmpty()) {
      return Optional.empty();
    }
    int textLeft = places.size() * COLUMN_WIDTH + (places.size() > 1 ? MARGIN : 0);
    int top = places.size() > 1 ? LINE + ROW_GAP : 0;
    List<Row> rows = new ArrayList<>();
    for (RecentHistory.Commit commit : commits) {
      Row row = row(CommitCaption.of(commit, history, places, messages), textLeft, top);
      rows.add(row);
      top = row.y() + LINE / 2 + LINE + ROW_GAP;
    }
    CommitLanes lanes = CommitLanes.of(commits);
    List<Column> columns = new ArrayList<>();
    for (Place place : places) {
      String heading = places.size() > 1 ? messages.of("picture", place) : "";
      columns.add(
          column(
              heading,
              columns.size() * COLUMN_WIDTH,
              row -> commits.get(row).places().contains(place),
              lanes,
              rows));
    }
    return Optional.of(new CommitPicture(top, textLeft, columns, rows));
  }

  /** Labels stand above the subject, on as many lines as they need. */
  private static Row row(CommitCaption caption, int left, int top) {
    int letters = (int) ((WIDTH - left) / LETTER);
    List<Box> boxes = new ArrayList<>();
    int x = left;
    int y = top;
    for (CommitCaption.Label label : caption.labels()) {
      String text = Escaping.shortLine(label.text(), letters - 2);
      int width = (int) (text.length() * LETTER) + MARGIN;
      if (x > left && x + width >= WIDTH) {
        x = left;
        y += LABEL_LINE;
      }
      boxes.add(new Box(x, y + 1, width, text, label.kind()));
      x += width + MARGIN / 2;
    }
    int middle = y + (boxes.isEmpty() ? 0 : LABEL_LINE) + LINE / 2;
    int forAuthor = Math.max(2, letters - caption.id().length() - caption.note().length() - 2);
    return new Row(
        caption,
        middle,
        Escaping.shortLine(caption.subject(), letters),
        Escaping.shortLine(caption.author(), forAuthor),
        boxes);
  }

  private static Column column(
      String heading, int left, IntPredicate holds, CommitLanes lanes, List<Row> rows) {
    int step = Math.min(LANE_WIDTH, (COLUMN_WIDTH - 2 * MARGIN) / Math.max(1, lanes.count() - 1));
    IntUnaryOperator ofLane = lane -> left + MARGIN + lane * step;
    IntFunction<Dot> dot =
        row ->
            new Dot(
                ofLane.applyAsInt(lanes.ofRow().get(row)),
                rows.get(row).y(),
                rows.get(row).caption().owner());
    List<String> lines = new ArrayList<>();
    List<String> loose = new ArrayList<>();
    for (CommitLanes.Edge edge : lanes.edges()) {
      Dot child = dot.apply(edge.from());
      if (holds.test(edge.from()) && edge.to() < 0) {
        loose.add("M" + child.x() + " " + child.y() + "v" + (LINE + ROW_GAP));
      } else if (holds.test(edge.from())) {
        lines.add(path(child, ofLane.applyAsInt(edge.lane()), dot.apply(edge.to())));
      }
    }
    return new Column(
        heading,
        left,
        IntStream.range(0, rows.size()).filter(holds).mapToObj(dot).toList(),
        lines,
        loose);
  }

  /** Over to the lane at {@code x}, down it, and over to the parent. */
  private static String path(Dot child, int x, Dot parent) {
    return String.format(
        Locale.ROOT,
        "M%d %dL%d %dV%dL%d %d",
        child.x(),
        child.y(),
        x,
        child.y() + LINE,
        parent.y() - LINE,
        parent.x(),
        parent.y());
  }
}
