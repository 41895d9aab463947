package dev.fettle.input.plant;

import dev.fettle.base.Spelling;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/**
 * The place of the mission on the calendar.
 *
 * @param date null if the study gives none. The mission then starts on a Monday at 00:00.
 */
public record MissionStart(@Nullable LocalDateTime date) {
  public static final MissionStart MONDAY = new MissionStart(null);

  public static final Form<MissionStart> FORM =
      Forms.name("a date, with or without a time").readBy(field -> new MissionStart(date(field)));

  /** The start that a policy has, in a study that has been read without a mistake. */
  public static MissionStart of(Node.Mapping study, String policy) {
    Node own = study.mapping("policies").mapping(policy).mapping("set").get("start");
    return (own == null ? study.get("start") : own) instanceof Node.Scalar date
            && date.text().matches("\\d.*")
        ? new MissionStart(parse(date.text().strip()))
        : MONDAY;
  }

  private static LocalDateTime parse(String text) {
    return LocalDateTime.parse(text.contains(":") ? text.replace(' ', 'T') : text + "T00:00");
  }

  static boolean looksLikeDate(Field field) {
    return !field.isMapping()
        && !field.isList()
        && field.text().matches("\\d+[-/.]\\d+[-/.]\\d+.*");
  }

  private static LocalDateTime date(Field field) {
    String text = field.text();
    try {
      return parse(text);
    } catch (DateTimeParseException notADate) {
      throw field.error(
          Spelling.quote(text)
              + " is not a possible date with the year first. Write it as 2027-03-01, or as"
              + " 2027-03-01 06:00.");
    }
  }

  /** The hours from Monday at 00:00 to the start. */
  double hourOfWeek() {
    return date == null
        ? 0
        : 24.0 * (date.getDayOfWeek().getValue() - 1) + date.toLocalTime().toSecondOfDay() / 3600.0;
  }

  /** The hours from the start to a date. */
  double hoursUntil(Field later) {
    if (date == null) {
      throw later.error(
          "this is a date, but the study does not say when its mission starts. Add start: with that"
              + " date at the top of the study, or write a time such as 6 months.");
    }
    double hours = Duration.between(date, date(later)).toSeconds() / 3600.0;
    if (hours < 0) {
      throw later.error("this date is before the start of the mission. Correct it, or remove it.");
    }
    return hours;
  }
}
