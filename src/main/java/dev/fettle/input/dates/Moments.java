package dev.fettle.input.dates;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The moments of a column of dates.
 *
 * @param millis since 1970, for each row
 * @param first the earliest, as it was understood
 * @param notes whole sentences on how doubts were settled
 */
public record Moments(long[] millis, String first, String last, List<String> notes) {
  /** Moments that are counted in Universal Time. */
  public static Moments of(long[] millis, String note) {
    return new Moments(
        millis,
        shown(Arrays.stream(millis).min().orElse(0), true),
        shown(Arrays.stream(millis).max().orElse(0), true),
        List.of(note));
  }

  /** Each row's hours since the earliest. */
  public double[] hours() {
    long earliest = Arrays.stream(millis).min().orElse(0);
    return Arrays.stream(millis)
        .mapToDouble(time -> (time - earliest) / (double) Clocks.HOUR)
        .toArray();
  }

  /** Names the month, so that the reader sees at once if it was taken for the day. */
  static String shown(long localMillis, boolean withYear) {
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(Math.floorDiv(localMillis, 1000), 0, ZoneOffset.UTC);
    return DateTimeFormatter.ofPattern(
            "d MMM"
                + (withYear ? " uuuu" : "")
                + (localMillis % Clocks.DAY == 0 ? "" : " HH:mm")
                + (time.getSecond() == 0 ? "" : ":ss"),
            Locale.US)
        .format(time);
  }
}
