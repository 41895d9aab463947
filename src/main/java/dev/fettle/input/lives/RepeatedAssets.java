package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Settles whether the rows of one asset are separate lives, or cumulative ages since it was new.
 * Cumulative ages are cut into lives.
 */
final class RepeatedAssets {
  private static final Pattern CUMULATIVE = Pattern.compile("cum|cumul.*|accumulated|odometer|tsn");

  /** A pattern in the rows settles the doubt if chance would give it less often than this. */
  private static final double BEYOND_CHANCE = 1e-6;

  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;

  RepeatedAssets(Table table, TableUse use, ColumnRoles roles) {
    this.table = table;
    this.use = use;
    this.roles = roles;
  }

  /** Returns the lives with the same name, in the order of the rows. */
  static Collection<List<Life>> grouped(List<Life> lives, Function<Life, String> name) {
    Map<String, List<Life>> groups = new LinkedHashMap<>();
    lives.forEach(
        life -> groups.computeIfAbsent(name.apply(life), unused -> new ArrayList<>()).add(life));
    return groups.values();
  }

  /**
   * Returns whether the ages are cumulative.
   *
   * @param said the value of {@code --ages}
   */
  boolean areCumulative(List<Life> lives, String said) {
    if (!said.isEmpty()) {
      if (!List.of("cumulative", "separate").contains(said)) {
        throw new InputException(
            Location.of("--ages"),
            Spelling.unknown("kind of ages", said, List.of("cumulative", "separate")));
      }
      return said.equals("cumulative");
    }
    if (!roles.has(Role.ASSET)) {
      if (roles.has(Role.TIME) && roles.get(Role.TIME).hasWord(Pattern.compile("cum|cumul.*"))) {
        throw question(
            table.header(),
            "the header " + roles.get(Role.TIME).quoted() + " speaks of cumulative ages");
      }
      return false;
    }
    List<List<Life>> repeated =
        grouped(lives, Life::asset).stream()
            .filter(own -> !own.get(0).asset().isEmpty())
            .filter(own -> own.get(0).row() != own.get(own.size() - 1).row())
            .toList();
    return !repeated.isEmpty()
        && lives.stream().allMatch(RepeatedAssets::isExact)
        && judge(repeated);
  }

  private static boolean isExact(Life life) {
    return life.end() == life.observation().lower();
  }

  private boolean judge(List<List<Life>> repeated) {
    if (!roles.has(Role.TIME)) {
      return judgeByDates(repeated);
    }
    Column time = roles.get(Role.TIME);
    if (time.isTitled(".*between.*|tbfs?|.*since(last|previous|repair|overhaul).*")) {
      return settled(false, "the header " + time.quoted() + " says so");
    }
    if (time.hasWord(CUMULATIVE)) {
      return settled(true, "the header " + time.quoted() + " says so");
    }
    boolean ordered =
        repeated.stream().allMatch(RepeatedAssets::rises)
            || repeated.stream().allMatch(own -> rises(reversed(own)));
    boolean endsLast = repeated.stream().allMatch(RepeatedAssets::endsWithItsOneSurvivor);
    double chance =
        repeated.stream().mapToDouble(own -> 1.0 / own.size()).reduce(1, (a, b) -> a * b);
    if (ordered && endsLast && chance < BEYOND_CHANCE && !roles.has(Role.ENTRY)) {
      return settled(true, "every asset's ages rise to the end of its watching");
    }
    // A few rows out of order may be slips, or a file that is sorted by another column.
    long mixed = repeated.stream().filter(own -> !rises(own) && !rises(reversed(own))).count();
    long able = repeated.stream().filter(own -> own.size() > 2).count();
    boolean outlived = repeated.stream().anyMatch(RepeatedAssets::failsAfterEverySurvivor);
    if (!ordered && !endsLast && (2 * mixed > able || (outlived && mixed > 0))) {
      return settled(false, "an asset's times rise and fall");
    }
    requireNoReadings(repeated);
    throw question(repeated.get(0));
  }

  /** With dates, the rows of an asset are separate lives if each has its own installation. */
  private boolean judgeByDates(List<List<Life>> repeated) {
    int installed = roles.get(Role.INSTALL_DATE).index();
    for (List<Life> own : repeated) {
      if (grouped(own, life -> table.cell(life.row(), installed)).size() < own.size()) {
        throw question(own);
      }
    }
    return false;
  }

  private void requireNoReadings(List<List<Life>> repeated) {
    List<Double> first = repeated.get(0).stream().map(Life::end).toList();
    if (repeated.size() > 1
        && first.size() > 2
        && repeated.stream()
            .allMatch(
                own ->
                    own.stream().allMatch(Life::failed)
                        && own.stream().map(Life::end).toList().equals(first))) {
      throw new InputException(
          table.header(),
          "every asset has rows at the same times, so these look like readings, not failures. For"
              + " readings of wear, add --model gamma_process. Otherwise give one row for each"
              + " life, with the age at which it ended. If they are failures, say so with --ages"
              + " cumulative or --ages separate.");
    }
  }

  static boolean rises(List<Life> own) {
    return IntStream.range(1, own.size()).allMatch(i -> own.get(i).end() >= own.get(i - 1).end());
  }

  private static List<Life> reversed(List<Life> own) {
    return IntStream.range(0, own.size()).mapToObj(i -> own.get(own.size() - 1 - i)).toList();
  }

  static boolean endsWithItsOneSurvivor(List<Life> own) {
    return own.stream().filter(life -> !life.failed()).count() == 1
        && !failsAfterEverySurvivor(own);
  }

  private static boolean failsAfterEverySurvivor(List<Life> own) {
    double watched =
        own.stream()
            .filter(life -> !life.failed())
            .mapToDouble(Life::end)
            .max()
            .orElse(Units.NEVER);
    return own.stream().anyMatch(life -> life.end() > watched);
  }

  private boolean settled(boolean cumulative, String why) {
    use.note(
        "The rows of one asset were read as "
            + (cumulative ? "cumulative ages" : "separate lives")
            + ", because "
            + why
            + ". If that is wrong, add --ages "
            + (cumulative ? "separate." : "cumulative."));
    return cumulative;
  }

  private InputException question(List<Life> own) {
    return question(
        table.at(own.get(1).row()),
        Spelling.quote(own.get(0).asset())
            + " in column "
            + roles.get(Role.ASSET).quoted()
            + " has several rows");
  }

  private static InputException question(Location at, String cause) {
    return new InputException(
        at,
        cause
            + ". If the ages of one asset all count from when it was new, add --ages cumulative. If"
            + " each row is a life of its own, add --ages separate.");
  }

  /**
   * Cuts each asset's cumulative ages into lives. A failure starts a new life. So does a removal
   * without a failure, unless a column of entries shows that watching only paused.
   */
  List<Life> cut(List<Life> rows) {
    List<Life> lives = new ArrayList<>();
    for (List<Life> own : grouped(rows, Life::asset)) {
      own.sort(Comparator.comparingDouble(Life::end).thenComparing(life -> !life.failed()));
      double began = 0;
      for (Life life : own) {
        check(life);
        Observation seen = life.observation();
        double length = Units.tidy(life.end() - began);
        double entry = Math.min(length, Math.max(0, seen.entry() - began));
        double upper = life.failed() ? length : Units.NEVER;
        long ended = life.failed() ? Math.min(1, seen.count()) : seen.count();
        lives.add(
            new Life(
                life.row(), life.asset(), began, new Observation(length, upper, entry, ended)));
        if (seen.count() > ended) {
          lives.add(
              new Life(
                  life.row(),
                  life.asset(),
                  life.end(),
                  new Observation(0, 0, 0, seen.count() - ended)));
        }
        began = ended > 0 && (life.failed() || !roles.has(Role.ENTRY)) ? life.end() : began;
      }
    }
    use.note(
        (roles.has(Role.ASSET) ? "" : "No column names the assets, so all rows are taken for one. ")
            + "Each life runs from one row of an asset to its next, as if every repair made it as"
            + " good as new.");
    return lives;
  }

  private void check(Life life) {
    if (!isExact(life)) {
      throw new InputException(
          table.at(life.row()),
          "this failure is known only by an interval, so the next life has no known start."
              + " --ages cumulative needs the age at each failure.");
    }
    if (roles.has(Role.ASSET) && life.asset().isEmpty()) {
      throw new InputException(
          table.at(life.row()),
          "this row names no asset in column "
              + roles.get(Role.ASSET).quoted()
              + ". Cumulative ages need the name in every row.");
    }
  }
}
