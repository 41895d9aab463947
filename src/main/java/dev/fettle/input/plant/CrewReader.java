package dev.fettle.input.plant;

import dev.fettle.base.Spelling;
import dev.fettle.failure.Distribution;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.LawReader;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Setup;
import dev.fettle.model.WorkingHours;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Declares and reads the crews, their working hours and their call-outs. */
public final class CrewReader {
  private static final List<String> WEEK = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?)(?::([0-5]\\d))?");
  private static final Form<Double> TIME_OF_DAY =
      Forms.name("a time of day, such as `08:00`").readBy(CrewReader::timeOfDay);

  private static final Section CALL_OUT_KEYS =
      new Section("Call-out", "Repairs go on outside the working hours. Planned jobs do not.");
  private static final Key<Double> CALL_OUT_COST =
      CALL_OUT_KEYS.add(
          Key.of(
                  "cost",
                  Forms.MONEY,
                  "The further cost of a repair that is done outside the hours, in whole or in"
                      + " part.")
              .orElse("0"));
  private static final Key<Distribution> CALL_OUT_DELAY =
      CALL_OUT_KEYS.add(
          Key.of("delay", LawReader.DURATION, "The time until a crew that is called out is there.")
              .orElse("0"));
  private static final Key<Values> CALL_OUT =
      Key.of(
              "call_out",
              CALL_OUT_KEYS,
              "Lets repairs go on outside the hours. It may stand under `crews` or under `hours`.")
          .optional("repairs keep to the hours");

  private static final Section SHIFT =
      new Section(
          "Working hours", "A job starts only within these hours, and pauses outside them.");
  private static final Key<List<Field>> DAYS =
      SHIFT.add(
          Key.of(
                  "days",
                  Forms.list(Forms.name("a day, from `mon` to `sun`")),
                  "The days on which a shift starts.")
              .optional("every day"));
  private static final Key<Double> FROM =
      SHIFT.add(Key.of("from", TIME_OF_DAY, "When the shift starts.").orElse("00:00"));
  private static final Key<Double> TO =
      SHIFT.add(
          Key.of("to", TIME_OF_DAY, "When it ends. A time before `from` is on the next day.")
              .orElse("24:00"));

  public static final Section CREWS = new Section("Crews", "Jobs wait while all crews are busy.");
  private static final Key<Integer> COUNT =
      CREWS.add(
          Key.of("count", Forms.whole(1, 1_000_000), "The number of crews.")
              .optional("with `hours`, as many as are needed"));
  private static final Key<Double> COST =
      CREWS.add(Key.of("cost", Forms.MONEY, "The cost of one crew for one year.").orElse("0"));
  private static final Key<Values> HOURS =
      CREWS.add(Key.of("hours", SHIFT, "When the crews work.").optional("at all times"));

  static {
    SHIFT.add(CALL_OUT);
    CREWS.add(CALL_OUT);
  }

  private CrewReader() {}

  public static Setup.Crews read(Values crews, MissionStart start) {
    boolean counted = crews.has(COUNT) || !crews.has(HOURS) || crews.has(COST);
    int count = counted ? COUNT.form().read(crews.field(COUNT)) : Integer.MAX_VALUE;
    Values shift = crews.find(HOURS).orElse(null);
    if (crews.has(CALL_OUT) && (shift == null || shift.has(CALL_OUT))) {
      throw crews.errorUnlessInDoubt(
          crews.field(CALL_OUT),
          shift == null
              ? "a call-out is for repairs outside the working hours, but these crews work at all"
                  + " times. Add \"hours\", or remove \"call_out\"."
              : "\"call_out\" is given under \"hours\" too. Keep one of them.",
          HOURS);
    }
    if (shift == null) {
      return new Setup.Crews(count, crews.get(COST), null, null);
    }
    WorkingHours hours = hours(shift, start);
    Setup.CallOut callOut =
        crews
            .find(CALL_OUT)
            .or(() -> shift.find(CALL_OUT))
            .map(keys -> new Setup.CallOut(keys.get(CALL_OUT_COST), keys.get(CALL_OUT_DELAY)))
            .orElse(null);
    return hours.share() == 1
        ? new Setup.Crews(count, crews.get(COST), null, null)
        : new Setup.Crews(count, crews.get(COST), hours, callOut);
  }

  private static WorkingHours hours(Values shift, MissionStart start) {
    Set<Integer> days = new TreeSet<>(shift.has(DAYS) ? List.of() : List.of(0, 1, 2, 3, 4, 5, 6));
    for (Field day : shift.all(DAYS)) {
      if (!days.add(day(day))) {
        day.report(Spelling.quote(day.text()) + " is listed twice. Keep one.");
      }
    }
    if (days.isEmpty()) {
      throw shift
          .field(DAYS)
          .error("\"days\" is empty. List them, as in [mon, tue, wed, thu, fri].");
    }
    double from = shift.get(FROM);
    double to = shift.get(TO);
    if (from == 24 || from == to) {
      throw shift
          .field()
          .error("this shift has no length. For the whole day, write from: 00:00 and to: 24:00.");
    }
    return new WorkingHours(
        List.copyOf(days), from, to > from ? to - from : to + 24 - from, start.hourOfWeek());
  }

  private static int day(Field field) {
    for (DayOfWeek day : DayOfWeek.values()) {
      if (field.text().length() >= 3
          && day.name().startsWith(field.text().toUpperCase(Locale.ROOT))) {
        return day.getValue() - 1;
      }
    }
    throw field.error(
        "unknown day " + Spelling.quote(field.text()) + ". List each of the days: " + WEEK + ".");
  }

  private static double timeOfDay(Field field) {
    Matcher clock = CLOCK.matcher(field.text());
    double hours =
        !clock.matches()
            ? Double.NaN
            : Integer.parseInt(clock.group(1))
                + (clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2)) / 60.0);
    if (!(hours <= 24)) {
      throw field.error(
          Spelling.quote(field.text()) + " is not a time of day. Write it as 08:00 or 16:30.");
    }
    return hours;
  }
}
