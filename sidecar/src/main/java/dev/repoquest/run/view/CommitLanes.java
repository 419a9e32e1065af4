package dev.repoquest.run.view;

import dev.repoquest.run.RecentHistory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each commit of a list a lane, so that the lines to their parents cross no other commit.
 *
 * @param ofRow the lane of each commit, counted from the left
 */
record CommitLanes(List<Integer> ofRow, List<Edge> edges) {
  /**
   * The line from a commit to a parent, which runs down a lane of its own.
   *
   * @param to the parent's row, or -1 if it is not in the list
   */
  record Edge(int from, int to, int lane) {}

  /** The commits come before their parents. */
  static CommitLanes of(List<RecentHistory.Commit> commits) {
    List<String> ids = commits.stream().map(RecentHistory.Commit::id).toList();
    // For each lane, the row down to which a line takes it up.
    Map<Integer, Integer> takenUntil = new HashMap<>();
    List<Integer> lanes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int row = 0; row < commits.size(); row++) {
      int here = row;
      int lane =
          edges.stream()
              .filter(edge -> edge.to() == here)
              .mapToInt(Edge::lane)
              .min()
              .orElseGet(() -> freeLane(takenUntil));
      takenUntil.values().removeIf(until -> until <= here);
      lanes.add(lane);
      for (String parent : commits.get(row).parents()) {
        int to = ids.indexOf(parent);
        int via = to < 0 || !takenUntil.containsKey(lane) ? lane : freeLane(takenUntil);
        if (to >= 0) {
          takenUntil.put(via, to);
        }
        edges.add(new Edge(row, to, via));
      }
    }
    return new CommitLanes(lanes, edges);
  }

  int count() {
    return 1
        + Stream.concat(ofRow.stream(), edges.stream().map(Edge::lane))
            .mapToInt(Integer::intValue)
            .max()
            .orElse(0);
  }

  private static int freeLane(Map<Integer, Integer> taken) {
    return IntStream.iterate(0, lane -> lane + 1)
        .filter(lane -> !taken.containsKey(lane))
        .findFirst()
        .orElseThrow();
  }
}
