package dev.fettle.report.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.result.plan.Plan;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A policy's dates as an iCalendar file (RFC 5545).
 *
 * <p>Each event takes the whole day on which its task falls due, so it needs no time zone. A period
 * of whole days, or of less than a day, becomes a daily rule. Any other has its dates written out,
 * because common calendars cannot repeat an event by hours.
 */
final class TaskCalendar {
  private static final int LINE_OCTETS = 75;

  /** The format has four digits for a year. */
  private static final int LAST_YEAR = 9999;

  private final StringBuilder text = new StringBuilder();
  private final Map<String, Integer> events = new HashMap<>();
  private final String title;
  private final LocalDateTime start;

  private TaskCalendar(String title, LocalDateTime start) {
    this.title = title;
    this.start = start;
  }

  static byte[] of(String study, Plan plan, LocalDateTime start) {
    TaskCalendar calendar = new TaskCalendar(study + ": " + plan.name(), start);
    calendar.line("BEGIN:VCALENDAR");
    calendar.line("VERSION:2.0");
    calendar.line("PRODID:-//Fettle//Maintenance plan//EN");
    calendar.line("X-WR-CALNAME:" + escaped(calendar.title));
    plan.tasks().forEach(calendar::add);
    calendar.line("END:VCALENDAR");
    return calendar.text.toString().getBytes(UTF_8);
  }

  /** The day that has come so many hours after the start. */
  static LocalDate day(LocalDateTime start, double hours) {
    return start.plusMinutes(Math.round(Math.min(hours, 1e12) * 60)).toLocalDate();
  }

  private void add(Plan.Task task) {
    Plan.Dates dates = task.dates();
    double period = dates.period();
    if (period < 24 || period % 24 == 0) {
      double first = dates.times().get(0);
      LocalDate last = day(start, first + (dates.count() - 1) * period);
      last = last.getYear() > LAST_YEAR ? LocalDate.of(LAST_YEAR, 1, 1) : last;
      long days = Math.max(1, Math.round(period / 24));
      event(task, first, "FREQ=DAILY;INTERVAL=" + days + ";UNTIL=" + written(last), false);
    } else {
      int listed = dates.times().size();
      for (int n = 0; n < listed; n++) {
        event(task, dates.times().get(n), "", n == listed - 1 && dates.count() > listed);
      }
    }
  }

  private void event(Plan.Task task, double time, String rule, boolean cutShort) {
    LocalDate day = day(start, time);
    if (day.getYear() >= LAST_YEAR) {
      return;
    }
    boolean shutdown = task.component().isEmpty();
    double lasts = shutdown ? Math.max(0, task.work().duration() - 1 / 60.0) : 0;
    String summary = shutdown ? "Shutdown" : task.component() + ": " + task.name();
    // An event keeps its identity when the plan changes, so a second import moves it.
    String identity = title + "\n" + summary + "\n" + events.merge(summary, 1, Integer::sum);
    line("BEGIN:VEVENT");
    line("UID:" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)));
    line("DTSTAMP:" + written(start.toLocalDate()) + "T000000Z");
    line("DTSTART;VALUE=DATE:" + written(day));
    line("DTEND;VALUE=DATE:" + written(day(start, time + lasts).plusDays(1)));
    if (!rule.isEmpty()) {
      line("RRULE:" + rule);
    }
    line("SUMMARY:" + escaped(summary));
    line("DESCRIPTION:" + escaped(description(task, cutShort)));
    line("STATUS:" + (task.dates().caveat().isEmpty() ? "CONFIRMED" : "TENTATIVE"));
    line("TRANSP:TRANSPARENT");
    line("END:VEVENT");
  }

  private static String description(Plan.Task task, boolean cutShort) {
    List<String> lines = new ArrayList<>();
    lines.add("Due " + PlanView.when(task) + ".");
    lines.add(
        "It takes "
            + Numbers.hours(task.work().duration())
            + (task.copies() > 1 ? " for each of " + task.copies() + "." : "."));
    if (!task.work().spares().isEmpty()) {
      lines.add("Spares: " + String.join(", ", task.work().spares()) + ".");
    }
    task.findings().forEach(finding -> lines.add(FigureFormat.capitalised(finding) + "."));
    if (!task.dates().caveat().isEmpty()) {
      lines.add(task.dates().caveat());
    }
    if (cutShort) {
      lines.add("The task goes on, but this is the last of its dates in this calendar.");
    }
    return String.join("\n", lines);
  }

  private static String written(LocalDate day) {
    return day.format(BASIC_ISO_DATE);
  }

  private static String escaped(String words) {
    return words
        .replaceAll("[\\\\;,]", "\\\\$0")
        .replaceAll("\\R", "\\\\n")
        .replaceAll("\\p{Cntrl}", " ");
  }

  /** Adds a line, folded between characters where it is too long. */
  private void line(String content) {
    int octets = 0;
    for (int point : content.codePoints().toArray()) {
      int size = Character.toString(point).getBytes(UTF_8).length;
      if (octets + size > LINE_OCTETS) {
        text.append("\r\n ");
        octets = 1;
      }
      text.appendCodePoint(point);
      octets += size;
    }
    text.append("\r\n");
  }
}
