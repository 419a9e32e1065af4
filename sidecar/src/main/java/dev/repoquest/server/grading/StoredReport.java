package dev.repoquest.server.grading;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.grading.TestReport;

/** The stored form of a {@link TestReport}. */
record StoredReport(int formatVersion, TestReport report) {
  private static final int VERSION = 1;

  static String write(TestReport report) {
    return Json.write(new StoredReport(VERSION, report));
  }

  static TestReport read(String json) {
    StoredReport stored = Json.read(json, StoredReport.class);
    if (stored.formatVersion() > VERSION) {
      throw Failure.conflict("This result was saved by a later RepoQuest. Upgrade this one.");
    }
    return stored.report();
  }
}
