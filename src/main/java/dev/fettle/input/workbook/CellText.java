package dev.fettle.input.workbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the values of cells as text that can be read in one way only. */
public final class CellText {
  private static final String NEVER_CALCULATED = " (never calculated)";
  private static final Pattern WITHOUT_MARK = Pattern.compile("(-?\\d+E-\\d\\d?)(%?)");
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private CellText() {}

  /** The day that has the number 0. */
  static LocalDateTime firstDay(boolean from1904) {
    return from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
  }

  /** Writes 1.5 as 15E-1, so that it reads the same whichever decimal mark the sheet uses. */
  static String number(BigDecimal written) {
    BigDecimal number = written.stripTrailingZeros();
    return number.scale() <= 0 && number.scale() > -20
        ? number.toPlainString()
        : number.unscaledValue() + "E" + -number.scale();
  }

  static String day(long millis, boolean from1904) {
    return firstDay(from1904).plus(Duration.ofMillis(millis)).toLocalDate().toString();
  }

  static String moment(long millis, boolean from1904) {
    return MOMENT.format(firstDay(from1904).plus(Duration.ofMillis(millis))) + fraction(millis);
  }

  static String clock(long millis) {
    long seconds = millis / 1000;
    return String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        + fraction(millis);
  }

  private static String fraction(long millis) {
    return millis % 1000 == 0
        ? ""
        : String.format(Locale.ROOT, ".%03d", Math.floorMod(millis, 1000));
  }

  /** Stands for a formula without a true result, so that no reader can take it for a value. */
  static String neverCalculated(String formula) {
    return "=" + formula + NEVER_CALCULATED;
  }

  public static boolean isNeverCalculated(String cell) {
    return cell.startsWith("=") && cell.endsWith(NEVER_CALCULATED);
  }

  /** A cell's text as the user would know it. */
  public static String asShown(String cell) {
    if (isNeverCalculated(cell)) {
      return cell.substring(0, cell.length() - NEVER_CALCULATED.length());
    }
    Matcher number = WITHOUT_MARK.matcher(cell);
    return number.matches()
        ? new BigDecimal(number.group(1)).toPlainString() + number.group(2)
        : cell;
  }
}
