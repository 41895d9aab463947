package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.EventCodes;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Refuses a table in which a column that was not read looks as if it changes the answer. */
final class PassedOverColumns {
  private static final Pattern COUNTS =
      Pattern.compile(
          "counts?|cnt|qty|quantit.*|freq.*|weights?|wts?|amount|units|pcs|number|num|n|risk"
              + "|repeats?|replicat.*|occurrences|total|population|anzahl|menge|nombre|cantidad|aantal|antal");
  private static final Pattern ENDINGS =
      Pattern.compile("cens.*|susp.*|surviv.*|status|events?|failed|alive|running|removed");
  private static final Pattern ENTRIES = Pattern.compile("entry|entered|trunc.*|start|initial");
  private static final Pattern SURVIVOR_REMARK =
      Pattern.compile(
          "\\b(still (running|working|in |ok)|suspen(ded|sion)\\b|censor|(not?|n't) (yet )?fail"
              + "|survived|prevent(at)?ive|planned\\b|scheduled\\b|no fault|end of test)");

  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final List<Life> lives;
  private final boolean endingsKnown;

  /**
   * Takes the lives as the rows give them.
   *
   * @param endingsKnown whether some column tells the failures from the survivors
   */
  PassedOverColumns(
      Table table, TableUse use, ColumnRoles roles, List<Life> lives, boolean endingsKnown) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    this.lives = lives;
    this.endingsKnown = endingsKnown;
  }

  /** Checks every column that was not read. {@code ages} is the value of {@code --ages}. */
  void check(String ages) {
    for (Role role : Role.values()) {
      roles
          .find(role)
          .filter(column -> !use.isUsed(column.index()))
          .ifPresent(c -> unread(role, c));
    }
    for (Column column : roles.withoutRole()) {
      if (column.filledCodes().isEmpty() || column.holdsDates()) {
        continue;
      }
      if (!endingsKnown && mayTellEndings(column)) {
        throw refusal(
            column,
            "may say which units failed. If so, add "
                + column.flag(Role.EVENT)
                + howToRead(column));
      }
      if (mayCount(column)) {
        throw refusal(
            column,
            "may say how many units each row stands for. If so, add "
                + column.flag(Role.COUNT)
                + (endingsKnown
                    ? ""
                    : ". If some units had not failed, they need rows too, and a column"
                        + " \"event\""));
      }
      suspect(
          column,
          mayBeEntry(column),
          Role.ENTRY,
          column.words().stream().anyMatch(word -> word.matches("install.*|fit.*|meter|odometer"))
              ? "may be a meter's reading when the unit was fitted. Then give the difference of the"
                  + " two readings as the age. Or it may be the age at which watching began"
              : "may be the age at which watching began");
      if (mayEndInterval(column)) {
        throw refusal(
            column,
            "may be the end of an interval in which the unit failed. If so, add "
                + roles.get(Role.TIME).flag(Role.LOWER)
                + " "
                + column.flag(Role.UPPER));
      }
      suspect(
          column,
          !ages.equals("separate") && mayNameAssets(column, ages.equals("cumulative")),
          Role.ASSET,
          "may name assets whose ages are cumulative");
    }
  }

  private static String howToRead(Column events) {
    List<String> codes = events.filledCodes();
    if (!codes.stream().allMatch(EventCodes::isKnown)) {
      return ", and name each code that means a failure with --failure-code";
    }
    if (codes.stream().allMatch(EventCodes::isSurvivorWord)) {
      return "";
    }
    String yes = events.holdsNumbers() ? "1" : "yes";
    return " ("
        + yes
        + " for a failure) or "
        + events.flag(Role.CENSORED)
        + " ("
        + yes
        + " for a survivor)";
  }

  /** Checks a column with a known role that this table's layout has no use for. */
  private void unread(Role role, Column column) {
    if (role == Role.ASSET
        || (role.holdsDates()
            && !roles.isNamed(column)
            && !hidesSurvivors(role, column)
            && !rivalsADuration(role))) {
      return;
    }
    if (rivalsADuration(role) && !roles.has(Role.INSTALL_DATE)) {
      throw new InputException(
          table.header(),
          "beside the dates in "
              + column.quoted()
              + ", column "
              + roles.get(Role.TIME).quoted()
              + " may be the length of each repair. If so, add a column with each unit's age or its"
              + " date of installation. If it is the length of the life, add "
              + roles.get(Role.TIME).flag(Role.TIME)
              + ".");
    }
    throw refusal(
        column,
        role.holdsDates() && roles.has(Role.TIME)
            ? "holds dates that may say when and whether the units failed, but the ages come from "
                + roles.get(Role.TIME).quoted()
                + ". To take the lives from the dates, add "
                + roles.get(Role.TIME).flag(Role.IGNORE)
            : role == Role.INSPECTED || role == Role.PASSED
                ? "counts units that were inspected, but no column counts those that had failed."
                    + " Name it with --column failed=HEADER"
                : "reads as \""
                    + role.key()
                    + "\", which does not go with the other columns. If it is something else, say"
                    + " what with --column ROLE=HEADER");
  }

  private boolean hidesSurvivors(Role role, Column column) {
    return !endingsKnown
        && (role == Role.FAILURE_DATE || role == Role.END_DATE)
        && column.hasBlanks();
  }

  /** Beside the date of a failure, a "duration" may be that of the repair. */
  private boolean rivalsADuration(Role role) {
    return role == Role.FAILURE_DATE
        && (roles.has(Role.INSTALL_DATE) || !endingsKnown)
        && roles
            .find(Role.TIME)
            .filter(time -> !roles.isNamed(time) && time.isTitled("durations?"))
            .isPresent();
  }

  private void suspect(Column column, boolean suspected, Role role, String doubt) {
    if (suspected) {
      throw refusal(column, doubt + ". If so, add " + column.flag(role));
    }
  }

  private InputException refusal(Column column, String doubt) {
    return new InputException(
        table.header(),
        "column "
            + (column.header().isEmpty() ? String.valueOf(column.index() + 1) : column.quoted())
            + " "
            + doubt
            + ". To pass it over, add "
            + column.flag(Role.IGNORE)
            + ".");
  }

  /** Whether a header is a slip of the keys away from a role's own name. */
  private static boolean isMisspelt(Column column, Role... meant) {
    String title = column.titles().get(0);
    return title.length() > 3
        && Spelling.nearest(title, Stream.of(meant).map(Role::key).toList()).isPresent();
  }

  private boolean mayTellEndings(Column column) {
    if (column.codes().stream()
        .anyMatch(
            code -> EventCodes.isSurvivorWord(code) || SURVIVOR_REMARK.matcher(code).find())) {
      return true;
    }
    // PM is preventive maintenance, unless it is the afternoon.
    if (column.codes().stream().anyMatch(code -> code.matches("pm\\d*"))
        && column.codes().size() > 1
        && !column.codes().contains("am")) {
      return true;
    }
    if (column.hasWord(ENDINGS) || isMisspelt(column, Role.EVENT, Role.CENSORED)) {
      return true;
    }
    boolean causes = column.isTitled(".*(mode|cause|reason|fail).*");
    if (causes && (column.hasBlanks() || column.codes().contains("none"))) {
      return true;
    }
    return !column.isDescriptive()
        && (column.filledCodes().stream().allMatch(EventCodes::isKnown)
            ? column.codes().size() > 1 || column.codes().contains("0")
            : column.codes().size() == 2 && table.rows() > 3);
  }

  private boolean mayCount(Column column) {
    boolean counted = Stream.of(Role.COUNT, Role.FAILED, Role.INSPECTED).anyMatch(roles::has);
    if (counted || !column.holdsCounts() || column.header().isEmpty()) {
      return false;
    }
    boolean identifies = column.isTitled(".+(number|num)") || column.isDescriptive();
    if (column.isTitled("(batch|lot|fleet)size")) {
      return true;
    }
    if (!identifies && (column.hasWord(COUNTS) || isMisspelt(column, Role.COUNT))) {
      return true;
    }
    if (identifies
        || column.numbersTheRows()
        || column.hasWord(ColumnRoles.AGE_WORDS)
        || column.hasWord(ColumnRoles.OTHER_TIMES)) {
      return false;
    }
    if (lives.stream().map(Life::observation).distinct().count() < lives.size()) {
      return mean(column.roughNumbers(), true) == 1 && mean(column.roughNumbers(), false) >= 3;
    }
    // In a table with counts, no two rows are alike. Failures come singly, and survivors in groups.
    double[] values = column.roughNumbers();
    long ones = lives.stream().filter(life -> life.failed() && values[life.row()] == 1).count();
    return !endingsKnown
        || roles.has(Role.LOWER)
        || mean(values, false) >= 3 * mean(values, true)
        || (Arrays.stream(values).allMatch(value -> value >= 1)
            && 3 * ones >= lives.stream().filter(Life::failed).count());
  }

  private double mean(double[] values, boolean failed) {
    return lives.stream()
        .filter(life -> life.failed() == failed)
        .mapToDouble(life -> values[life.row()])
        .average()
        .orElse(Double.NaN);
  }

  private boolean mayHoldAges(Column column) {
    return roles.hasAges()
        && column.holdsNumbers()
        && !column.isDescriptive()
        && !column.hasWord(ColumnRoles.OTHER_TIMES)
        && !column.numbersTheRows();
  }

  private boolean mayBeEntry(Column column) {
    if (roles.has(Role.ENTRY) || !mayHoldAges(column)) {
      return false;
    }
    double[] values = column.roughNumbers();
    return column.hasWord(ENTRIES)
        || isMisspelt(column, Role.ENTRY)
        || (column.filledCodes().size() > 2
            && lives.stream()
                .noneMatch(life -> values[life.row()] < 0 || values[life.row()] > life.end())
            && lives.stream().filter(life -> values[life.row()] > life.end() / 10).count() * 5
                > lives.size()
            && !isProportional(values));
  }

  private boolean mayEndInterval(Column column) {
    if (!roles.has(Role.TIME) || roles.has(Role.LOWER) || !mayHoldAges(column)) {
      return false;
    }
    double[] values = column.roughNumbers();
    return column.filledCodes().size() > 2
        && lives.stream().noneMatch(life -> values[life.row()] < life.end())
        && lives.stream().filter(life -> values[life.row()] < 3 * life.end()).count() * 2
            > lives.size()
        && !isProportional(values);
  }

  /** Whether a column only repeats the ages in another unit. */
  private boolean isProportional(double[] values) {
    double[] ratios =
        lives.stream()
            .filter(life -> life.end() > 0)
            .mapToDouble(life -> values[life.row()] / life.end())
            .toArray();
    return Arrays.stream(ratios).allMatch(ratio -> Math.abs(ratio / ratios[0] - 1) < 0.02);
  }

  private boolean mayNameAssets(Column column, boolean cumulative) {
    if (roles.has(Role.ASSET) || !roles.has(Role.TIME) || column.codes().size() < 2) {
      return false;
    }
    Collection<List<Life>> groups = RepeatedAssets.grouped(lives, life -> column.code(life.row()));
    if (cumulative) {
      return groups.size() < lives.size();
    }
    return 2 * groups.size() <= lives.size()
        && !RepeatedAssets.rises(lives)
        && groups.stream().allMatch(RepeatedAssets::rises)
        && groups.stream()
            .allMatch(
                own ->
                    RepeatedAssets.endsWithItsOneSurvivor(own)
                        || (own.stream().allMatch(Life::failed) && !column.isDescriptive()));
  }
}
