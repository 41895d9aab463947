package dev.fettle.input.plant;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Shutdowns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Declares and reads the planned stops of the whole plant. */
public final class ShutdownReader {
  private static final Form<Double> LENGTH = Forms.time(Bound.NOT_NEGATIVE);
  private static final Form<Field> MOMENT =
      Either.<Object>of(LENGTH, Forms.name("a date, if the study has a `start`")).checkedByReader();

  private static final Section ONE =
      new Section("Listed shutdown", "In a list, each shutdown may have a length of its own.");
  private static final Key<Field> ONE_AT = ONE.add(Key.of("at", MOMENT, "When it starts."));
  private static final Key<Double> ONE_LASTS =
      ONE.add(Key.of("lasts", LENGTH, "How long it lasts."));
  private static final Form<List<Field>> LIST = Forms.list(Either.<Object>of(ONE, MOMENT));

  private static final Section SERIES =
      new Section(
          "Shutdowns",
          "Nothing runs or ages in a shutdown, and its hours are not downtime. Give `every` or"
              + " `at`.");
  private static final Key<Double> EVERY =
      SERIES.add(
          Key.of("every", Forms.timeOrNever(Bound.POSITIVE), "The time from one start to the next.")
              .optional("they are listed under `at`"));
  private static final Key<Field> FIRST =
      SERIES.add(Key.of("first", MOMENT, "When the first starts.").optional("one period"));
  private static final Key<List<Field>> AT =
      SERIES.add(Key.of("at", LIST, "When each one starts.").optional("they come `every` period"));
  private static final Key<Double> LASTS =
      SERIES.add(Key.of("lasts", LENGTH, "How long each lasts. It is shorter than the period."));
  private static final Key<Double> COST =
      SERIES.add(
          Key.of(
                  "cost",
                  Forms.MONEY,
                  "The cost of one shutdown, such as that of its lost output, without its jobs. It"
                      + " counts among the costs of outages.")
              .orElse("0"));

  public static final Form<Field> FORM =
      new Either<Object>(List.of(SERIES, LIST, Forms.NEVER)).checkedByReader();

  /** A shutdown, and where it is written. */
  private record Listed(Field field, Shutdowns.Shutdown shutdown) {}

  private final MissionStart start;
  private final boolean longRun;

  public ShutdownReader(MissionStart start, boolean longRun) {
    this.start = start;
    this.longRun = longRun;
  }

  public Shutdowns read(Field field) {
    if (Forms.NEVER.fits(field)) {
      return Shutdowns.NONE;
    }
    if (field.isMapping()) {
      return SERIES.read(field, this::series);
    }
    if (!field.isList()) {
      throw field.error(
          "\"shutdowns\" takes a period and a length, as in {every: 1 year, lasts: 5 d}, or a list"
              + " of times.");
    }
    if (field.items().stream().anyMatch(item -> !item.isMapping())) {
      field.warn(
          "assumed",
          "a shutdown that is given by its time alone has no length, so all the work in it counts"
              + " as downtime. To give lengths, write shutdowns: {at: [...], lasts: 5 d}.");
    }
    return listed(field, 0, 0);
  }

  private Shutdowns series(Values keys) {
    double lasts = keys.get(LASTS);
    if (keys.has(AT) == keys.has(EVERY) || (keys.has(AT) && keys.has(FIRST))) {
      throw keys.errorUnlessInDoubt(
          keys.field(),
          "\"shutdowns\" takes either \"every\", with \"first\" if need be, or a list of times"
              + " under \"at\". Give one of the two.",
          EVERY,
          AT);
    }
    if (keys.has(AT)) {
      return listed(keys.field(AT), lasts, keys.get(COST));
    }
    double period = keys.get(EVERY);
    double first = keys.has(FIRST) ? hours(keys.field(FIRST)) : period;
    if (lasts >= period) {
      throw keys.field(EVERY)
          .error(
              "shutdowns that last "
                  + Numbers.hours(lasts)
                  + " and come every "
                  + Numbers.hours(period)
                  + " leave the plant no time to run. Check the units of both; a bare number is"
                  + " hours.");
    }
    return period == Units.NEVER
        ? Shutdowns.NONE
        : new Shutdowns(List.of(new Shutdowns.Shutdown(first, lasts)), period, keys.get(COST));
  }

  private Shutdowns listed(Field list, double usualLength, double cost) {
    if (longRun) {
      throw list.error(
          "a list of shutdowns comes to an end, but with mission: long_run the plant runs on for"
              + " ever. Write shutdowns: {every: ..., lasts: ...}, or give the mission a length.");
    }
    List<Listed> all = new ArrayList<>();
    for (Field item : list.items()) {
      item.log().check(() -> all.add(new Listed(item, one(item, usualLength))));
    }
    all.sort(Comparator.comparingDouble(each -> each.shutdown.start()));
    for (int i = 1; i < all.size(); i++) {
      Shutdowns.Shutdown before = all.get(i - 1).shutdown;
      if (all.get(i).shutdown.start() <= before.start() + before.lasts()) {
        all.get(i)
            .field
            .report(
                "this shutdown starts before the one at "
                    + Numbers.hours(before.start())
                    + " is over. Move it, or join the two into one.");
      }
    }
    return new Shutdowns(all.stream().map(Listed::shutdown).toList(), Units.NEVER, cost);
  }

  private Shutdowns.Shutdown one(Field item, double usualLength) {
    return item.isMapping()
        ? ONE.read(
            item, one -> new Shutdowns.Shutdown(hours(one.field(ONE_AT)), one.get(ONE_LASTS)))
        : new Shutdowns.Shutdown(hours(item), usualLength);
  }

  private double hours(Field moment) {
    return MissionStart.looksLikeDate(moment) ? start.hoursUntil(moment) : LENGTH.read(moment);
  }
}
