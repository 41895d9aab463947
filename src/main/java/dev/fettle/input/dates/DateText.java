package dev.fettle.input.dates;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the text of one date after another apart. It is quick where they have the same shape. */
public final class DateText {
  private static final String NAME = "\\p{L}{3,10}";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?,?\\h+)?";
  private static final String ZONE =
      "\\h*(?:(?<half>[ap])\\.?\\h?m\\.?)?\\h*(?<utc>Z|UTC|GMT)?\\h*(?<offset>[-+]\\d{1,2}(?::?\\d{2})?)?"
          + "\\h*(?<zone>CES?T|MES?Z|EES?T|WES?T|[ECMP][SD]T|BST)?";
  private static final String SECONDS = "(?<s>\\d{2}(?:[.,]\\d+)?)";
  private static final String CLOCK =
      "(?:(?:[T_:]|,?\\h+(?:-\\h+)?)(?<h>\\d{1,2})(?:[:.h-]?(?<m>\\d{2})(?:[:.-]?"
          + SECONDS
          + ")?)?"
          + ZONE
          + ")?";
  private static final String FULL_CLOCK =
      "(?:(?:T|,?\\h+)(?<h>\\d{1,2}):(?<m>\\d{2})(?::" + SECONDS + ")?" + ZONE + ")?";
  private static final String COMPACT_CLOCK =
      "(?:[-T_:\\h]?(?<h>\\d\\d)(?::?(?<m>\\d{2})(?::?" + SECONDS + ")?)?" + ZONE + ")?";
  private static final Pattern NUMBER = Pattern.compile("\\d*\\.?\\d*");
  private static final String ABSENT = "(?<c>(?!))?";

  /** How the groups a, b and c of a pattern make a date. */
  private enum Shape {
    THREE_PARTS(
        WEEKDAY
            + "(?<a>\\d{1,4}|"
            + NAME
            + ")(?:st|nd|rd|th)?\\.?[-/.\\h年]\\h?(?<b>\\d{1,2}|"
            + NAME
            + ")(?:st|nd|rd|th)?[-/.,\\h月]{1,2}(?<c>\\d{1,4})[.日]?"
            // In "01/02 23:00:00", 23 is the hour and no year.
            + "(?!(?<=\\h\\d{1,2}):)"
            + CLOCK),
    JOINED_NAME("(?<a>\\d{1,2})(?<b>\\p{L}{3})(?<c>\\d{4}|\\d\\d)" + CLOCK),
    YEAR_AFTER_CLOCK(
        WEEKDAY + "(?<a>" + NAME + ")\\h+(?<b>\\d{1,2})" + FULL_CLOCK + "\\h+(?<c>\\d{4})"),
    COMPACT("(?<a>(?:19|2[01])\\d\\d)(?<b>0\\d|1[012])(?<c>\\d\\d)" + COMPACT_CLOCK),
    DAY_OF_YEAR("(?<a>(?:19|2[01])\\d\\d)[-/]?(?<b>[0-3]\\d\\d)" + ABSENT + CLOCK),
    TWO_PARTS(
        "(?<a>\\d{1,4}|"
            + NAME
            + ")(?:\\.?[-/\\h]|\\.|(?<=\\d{4})M)(?<b>\\d{1,4}|"
            + NAME
            + ")\\.?"
            + ABSENT
            + FULL_CLOCK),
    JOINED_MONTH("(?<a>(?:19|2[01])\\d\\d)(?<b>0\\d|1[012])" + ABSENT + FULL_CLOCK),
    JOINED_NUMBERS("(?<a>\\d\\d)(?<b>\\d\\d)(?<c>\\d\\d|(?:19|20)\\d\\d)" + CLOCK),
    ONE_PART("(?<a>(?:19|2[01])\\d\\d|" + NAME + ")\\.?(?<b>(?!))?" + ABSENT + FULL_CLOCK);

    @SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
    final Pattern pattern;

    Shape(String regex) {
      pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
  }

  private static final List<String> GROUPS =
      List.of("a", "b", "c", "h", "m", "s", "half", "utc", "offset", "zone");
  private static final int HOUR = 3;
  private static final int MINUTE = 4;
  private static final int SECOND = 5;
  private static final int HALF = 6;
  private static final int UTC = 7;
  private static final int OFFSET = 8;
  private static final int ZONE_NAME = 9;

  /** The groups' places in the text. */
  private final int[] starts = new int[GROUPS.size()];

  private final int[] ends = new int[GROUPS.size()];
  private String text = "";
  private String matched = "";
  private Shape shape = Shape.THREE_PARTS;

  DateText() {}

  /**
   * Whether a cell is plainly a date. A number such as 20230514, a name such as May and a range
   * such as 10-12 are dates only in a column of times.
   */
  public static boolean isDate(String cell) {
    DateText text = new DateText();
    if (cell.length() < 5 || NUMBER.matcher(cell).matches() || !text.read(cell)) {
      return false;
    }
    return switch (text.shape) {
      case TWO_PARTS, DAY_OF_YEAR ->
          text.has(HOUR)
              || !cell.matches("[-/.\\d\\h]+")
              || cell.matches("(19|20)\\d\\d[-/](0[1-9]|1[012])|(0?[1-9]|1[012])[-/](19|20)\\d\\d");
      case ONE_PART -> false;
      default -> true;
    };
  }

  /** Whether a cell can be read as a date, once its column is known to hold dates. */
  public static boolean mayBeDate(String cell) {
    DateText text = new DateText();
    if (!text.read(cell)) {
      return false;
    }
    for (DateOrder order : DateOrder.values()) {
      if (text.date().day(order) != WrittenDate.IMPOSSIBLE) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the text has the shape of a date. */
  boolean read(String next) {
    text = next;
    if (hasMatchedShape()) {
      return true;
    }
    matched = "";
    if (next.length() > 60) {
      return false;
    }
    for (Shape tried : Shape.values()) {
      Matcher match = tried.pattern.matcher(next);
      if (match.matches()) {
        for (int group = 0; group < starts.length; group++) {
          starts[group] = match.start(GROUPS.get(group));
          ends[group] = match.end(GROUPS.get(group));
        }
        shape = tried;
        if ((part(0) != 0 || !isName(0)) && (part(1) != 0 || !isName(1))) {
          matched = next;
          return true;
        }
      }
    }
    return false;
  }

  /** If only the digits differ from the last match, its groups are reused without matching. */
  private boolean hasMatchedShape() {
    boolean same = !text.isEmpty() && text.length() == matched.length();
    for (int i = 0; same && i < text.length(); i++) {
      char own = text.charAt(i);
      char other = matched.charAt(i);
      same = own == other || (own >= '0' && own <= '9' && other >= '0' && other <= '9');
    }
    return same;
  }

  WrittenDate date() {
    if (shape == Shape.DAY_OF_YEAR) {
      LocalDate day = LocalDate.of(part(0), 1, 1).plusDays(part(1) - 1L);
      return new WrittenDate(
          part(0), day.getYear() == part(0) ? day.getMonthValue() : 0, day.getDayOfMonth(), -1);
    }
    return new WrittenDate(part(0), part(1), part(2), isName(0) ? 0 : isName(1) ? 1 : -1);
  }

  boolean isDotted() {
    return shape == Shape.THREE_PARTS && text.charAt(ends[0]) == '.';
  }

  boolean hasClock() {
    return has(HOUR);
  }

  /** The milliseconds since midnight; -1 if there is no such time of day. */
  int clock() {
    if (!has(HOUR)) {
      return 0;
    }
    return Clocks.millis(
        number(HOUR),
        has(MINUTE) ? number(MINUTE) : 0,
        !has(SECOND)
            ? 0
            : ends[SECOND] - starts[SECOND] == 2
                ? number(SECOND)
                : Double.parseDouble(group(SECOND).replace(',', '.')),
        has(HALF) ? group(HALF) : "");
  }

  /** Null if it names no zone. Throws {@link DateTimeException} if there is no such zone. */
  @Nullable ZoneOffset offset() {
    if (has(OFFSET)) {
      String written = group(OFFSET);
      boolean oneDigit = written.length() == 2 || written.charAt(2) == ':';
      return ZoneOffset.of(oneDigit ? written.charAt(0) + "0" + written.substring(1) : written);
    }
    if (has(ZONE_NAME)) {
      return ZoneOffset.ofHours(hoursAhead(group(ZONE_NAME).toUpperCase(Locale.ROOT)));
    }
    return has(UTC) ? ZoneOffset.UTC : null;
  }

  /** Only differences matter, so it does no harm that CST also means China's time. */
  private static int hoursAhead(String zone) {
    return switch (zone) {
      case "WET" -> 0;
      case "CET", "MEZ", "WEST", "BST" -> 1;
      case "CEST", "MESZ", "EET" -> 2;
      case "EEST" -> 3;
      default -> -5 - "ECMP".indexOf(zone.charAt(0)) + (zone.charAt(1) == 'D' ? 1 : 0);
    };
  }

  private int part(int group) {
    return !has(group) ? -1 : isName(group) ? MonthNames.number(group(group)) : number(group);
  }

  private boolean isName(int group) {
    return has(group) && !Character.isDigit(text.charAt(starts[group]));
  }

  private boolean has(int group) {
    return starts[group] >= 0;
  }

  private String group(int group) {
    return text.substring(starts[group], ends[group]);
  }

  private int number(int group) {
    return Integer.parseInt(text, starts[group], ends[group], 10);
  }
}
