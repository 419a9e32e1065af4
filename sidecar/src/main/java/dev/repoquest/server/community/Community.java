package dev.repoquest.server.community;

import dev.repoquest.base.text.Section;
import dev.repoquest.server.community.calendar.Calendars;
import dev.repoquest.server.community.content.Shelf;
import java.net.URI;
import java.util.List;

/**
 * The {@code [community]} table of the settings.
 *
 * @param courses the full names of the repositories that the home page shows
 * @param discussions the repository, in {@code organization}, of general discussions
 */
public record Community(
    String name,
    String mission,
    String organization,
    List<String> courses,
    String discussions,
    List<Calendars.Feed> feeds) {
  public static Community read(Section section, String organization) {
    section.allowing("name", "mission", "courses", "discussions", "calendar");
    String discussions = section.text("discussions", "discussions");
    if (!discussions.matches("\\w[\\w.-]*")) {
      throw section.invalid(
          "discussions", "the name of a repository in " + organization + ", without its owner");
    }
    return new Community(
        section.text("name", "RepoQuest Community"),
        section.text("mission", "We learn to program together, in real repositories."),
        organization,
        section.texts("courses"),
        discussions,
        section.sections("calendar").stream().map(Community::feed).toList());
  }

  public String general() {
    return organization + "/" + discussions;
  }

  boolean features(Shelf shelf) {
    Shelf.Source source = shelf.source();
    return courses.stream().anyMatch(source.fullName()::equalsIgnoreCase)
        || (source.owner().equalsIgnoreCase(organization) && source.tags().contains("featured"));
  }

  private static Calendars.Feed feed(Section section) {
    String url =
        section
            .allowing("label", "url")
            .text("url")
            .strip()
            .replaceFirst("^webcals?:", "https:")
            .replace(" ", "%20");
    if (!url.matches("https?://[^/]+(/[^\"<>\\\\^`{|}]*)?")) {
      throw section.invalid("url", "an address that begins with https://");
    }
    return new Calendars.Feed(section.text("label"), URI.create(url));
  }
}
