package dev.repoquest.ops.backup;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.Failure;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which backups to keep: the newest so many, and the newest of so many days and weeks, in UTC. */
public record Retention(int last, int daily, int weekly) {
  public Retention {
    if (last < 0 || daily < 0 || weekly < 0 || (last == 0 && daily == 0 && weekly == 0)) {
      throw Failure.badInput(
          "Say what to keep, with --keep-last, --keep-daily or --keep-weekly and a number from 1"
              + " up.");
    }
  }

  /** The newest backup in which nothing failed is always kept. */
  Set<String> kept(List<BackupManifest> manifests) {
    List<BackupManifest> newestFirst =
        manifests.stream().sorted(Comparator.comparing(BackupManifest::runId).reversed()).toList();
    Function<BackupManifest, LocalDate> day =
        manifest -> LocalDate.ofInstant(manifest.time(), ZoneOffset.UTC);
    return Stream.of(
            newestFirst.stream().limit(last),
            newestFirst.stream().filter(manifest -> manifest.failures().isEmpty()).limit(1),
            newestOfEach(newestFirst, day).limit(daily),
            newestOfEach(newestFirst, day.andThen(date -> date.with(DayOfWeek.MONDAY)))
                .limit(weekly))
        .flatMap(each -> each)
        .map(BackupManifest::runId)
        .collect(toSet());
  }

  private static Stream<BackupManifest> newestOfEach(
      List<BackupManifest> newestFirst, Function<BackupManifest, LocalDate> period) {
    return newestFirst.stream()
        .collect(toMap(period, manifest -> manifest, (newer, older) -> newer, LinkedHashMap::new))
        .values()
        .stream();
  }
}
