package dev.repoquest.forgejo;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What has happened in a repository. Forgejo writes this feed itself, and no user can edit it. */
public record ActivityApi(ForgejoHttp http, String path) {
  /** Each entry repeats the whole repository, and as a rule only the last few are wanted. */
  private static final int PAGE_SIZE = 10;

  private static final int MAX_PAGES = 100;

  /** A ref's move to a commit, by a push, a merge or an edit in the browser. */
  public record Push(String ref, String commit, Instant time) {}

  /** {@code content} is JSON of its own if it is about a push. */
  private record Activity(String opType, String refName, String content, Instant created) {}

  /** Newest first, and at least as far back as a time. */
  public List<Push> pushesSince(Instant time) throws IOException {
    List<Push> pushes = new ArrayList<>();
    for (int number = 1; number <= MAX_PAGES; number++) {
      List<Activity> page = page(number);
      for (Activity activity : page) {
        if (activity.opType().equals("commit_repo")) {
          pushes.add(new Push(activity.refName(), headCommit(activity), activity.created()));
        }
      }
      if (page.size() < PAGE_SIZE || page.get(page.size() - 1).created().isBefore(time)) {
        break;
      }
    }
    return pushes;
  }

  /** A feed that Forgejo refuses, or that a user has made too large to read, ends here. */
  private List<Activity> page(int number) throws IOException {
    String query = "?limit=" + PAGE_SIZE + "&page=" + number;
    try {
      return Refused.orEmpty(
              () -> http.getList(path + query, Activity.class),
              Refusal.MOVED,
              Refusal.FORBIDDEN,
              Refusal.NOT_FOUND)
          .orElse(List.of());
    } catch (Failure tooLarge) {
      return List.of();
    }
  }

  /** Empty if the entry names none, as when it was too long for Forgejo's database. */
  private static String headCommit(Activity push) {
    try {
      return Json.parse(push.content()).at("/HeadCommit/Sha1").asText();
    } catch (JsonProcessingException cutShort) {
      return "";
    }
  }
}
