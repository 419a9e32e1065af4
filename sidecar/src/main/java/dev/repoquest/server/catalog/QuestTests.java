package dev.repoquest.server.catalog;

import java.io.IOException;
import java.util.List;

/** What the catalog needs of grading: each quest's own solutions are tested, and may fail. */
public interface QuestTests {
  /**
   * A chapter whose tests are off.
   *
   * @param output what its reference solution printed, which is not for learners
   */
  record Failed(String chapter, String reason, String output) {
    public String sentence() {
      return "The tests of \""
          + chapter
          + "\" are off, since its reference solution fails on the grader. "
          + reason;
    }
  }

  void installed(QuestTable.Listing quest) throws IOException;

  List<Failed> failed(QuestTable.Listing quest);
}
