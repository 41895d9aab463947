package dev.fettle.input.lives;

import dev.fettle.base.Units;
import dev.fettle.fit.LifeData;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.fit.repairs.RepairHistory;
import dev.fettle.fit.repairs.RepairHistory.Stretch;
import dev.fettle.result.fit.LoggedWork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sorts lives by part and by failure mode. */
public final class LifeGroups {
  /** Stands for the mode of failures that have none. */
  private static final String NO_MODE = "not given";

  /**
   * A life with what else is known of it.
   *
   * @param part empty if the records name none
   * @param mode of its failure; empty if the records name none
   * @param fromNew whether {@link Life#began} is known
   */
  record Entry(Life life, String part, String mode, boolean fromNew) {}

  /**
   * The lives of one part, or the lives as one failure mode sees them.
   *
   * @param part empty if the records have only one
   * @param mode empty if the failures are not told apart
   * @param histories empty for a mode, since a repair acts on all modes
   * @param work null unless the records are a log
   */
  public record Group(
      String part,
      String mode,
      List<Life> lives,
      List<RepairHistory> histories,
      @Nullable List<LoggedWork> work) {
    public LifeData data() {
      return new LifeData(lives.stream().map(Life::observation).toList());
    }

    public String name() {
      return part.isEmpty() || mode.isEmpty() ? part + mode : part + ": " + mode;
    }
  }

  /** Looks up the jobs on a part and for a mode. Null stands for any. */
  interface Work {
    @Nullable List<LoggedWork> of(@Nullable String part, @Nullable String mode);
  }

  private LifeGroups() {}

  static boolean areOfOnePart(List<Entry> entries) {
    return entries.stream().allMatch(entry -> entry.part.equals(entries.get(0).part));
  }

  /** The groups that have a failure, those with most first. */
  static List<Group> of(List<Entry> entries, boolean byMode, Work work) {
    Map<String, List<Entry>> parts = byKey(entries, Entry::part);
    List<Group> groups = new ArrayList<>();
    parts.forEach(
        (part, own) -> {
          String name = parts.size() > 1 ? part : "";
          if (byMode) {
            own.stream()
                .filter(entry -> entry.life.failed())
                .map(Entry::mode)
                .distinct()
                .forEach(
                    mode ->
                        groups.add(
                            new Group(
                                name,
                                mode.isEmpty() ? NO_MODE : mode,
                                seenBy(own, mode),
                                List.of(),
                                work.of(part, mode))));
          } else if (parts.size() > 1) {
            groups.add(new Group(name, "", seenBy(own, null), histories(own), work.of(part, null)));
          }
        });
    return groups.stream()
        .filter(group -> group.data().failures() > 0)
        .sorted(
            Comparator.<Group>comparingLong(group -> -group.data().failures())
                .thenComparing(Group::name))
        .toList();
  }

  private static <K> Map<K, List<Entry>> byKey(List<Entry> entries, Function<Entry, K> key) {
    return entries.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** A failure by another mode is a suspension: at its age, or in the middle of its interval. */
  private static List<Life> seenBy(List<Entry> entries, @Nullable String mode) {
    return entries.stream()
        .filter(entry -> entry.life.end() > 0)
        .map(entry -> mode == null || entry.mode.equals(mode) ? entry.life : entry.life.suspended())
        .toList();
  }

  /** Strings together the lives that count from new. Those of one part of an asset are in order. */
  static List<RepairHistory> histories(List<Entry> entries) {
    List<RepairHistory> histories = new ArrayList<>();
    for (List<Entry> own :
        byKey(
                entries.stream().filter(Entry::fromNew).toList(),
                e -> List.of(e.life.asset(), e.part))
            .values()) {
      List<Stretch> stretches = new ArrayList<>();
      double lastBegan = 0;
      double lastEnd = 0;
      for (Entry entry : own) {
        Life life = entry.life;
        Observation seen = life.observation();
        double from = Units.tidy(life.began() + seen.entry());
        double to = Units.tidy(life.began() + life.end());
        if (life.began() == 0 && (lastBegan > 0 || from < lastEnd)) {
          histories.add(new RepairHistory(life.asset(), stretches));
          stretches = new ArrayList<>();
        }
        lastBegan = life.began();
        lastEnd = to;
        add(
            stretches,
            new Stretch(life.began(), from, to, life.failed() ? seen.count() : 0, seen.count()));
      }
      histories.add(new RepairHistory(own.get(0).life.asset(), stretches));
    }
    return histories.stream().filter(history -> !history.stretches().isEmpty()).toList();
  }

  /** A failure at the same age as the one before counts at the end of that one's stretch. */
  private static void add(List<Stretch> stretches, Stretch next) {
    if (next.to() > next.from() && next.count() > 0) {
      stretches.add(next);
    } else if (next.failures() > 0 && !stretches.isEmpty()) {
      Stretch last = stretches.remove(stretches.size() - 1);
      stretches.add(
          new Stretch(
              last.repaired(),
              last.from(),
              last.to(),
              last.failures() + next.failures(),
              last.count()));
    }
  }
}
