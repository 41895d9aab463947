package dev.fettle.input.table;

import dev.fettle.base.Units;
import dev.fettle.input.workbook.CellText;
import java.util.regex.Pattern;

/** Tells what kind of thing a cell holds, before it is known what its column is for. */
final class Cells {
  private static final Pattern CLOCK =
      Pattern.compile("\\d{1,6}[:.]\\d\\d[:.\\d]*(?:\\s?[AaPp][Mm])?");

  private static final Pattern DATE_FORMAT =
      Pattern.compile(
          "(?i)(?:dd|mm|yy|yyyy)[-./]?(?:dd|mm)[-./]?(?:dd|yy)[yhmst:. ]*|hh:mm(?::ss)?");

  /** The units that loggers and spreadsheets commonly put in a row of their own. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i).{0,6}[°º℃℉%€£$].{0,6}|deg(?:rees?)?[ ._]*[cfk]?|[cfkva]|celsius|fahrenheit|kelvin"
              + "|percent|[mk]?(?:m|w|wh|n|nm|pa|g|hz)|m?bar|psi|hpa|rpm|ppm|cycles|miles|eur|usd|gbp"
              + "|\\w{1,4}/\\w{1,5}");

  private Cells() {}

  /** Whether a cell holds a number, a date, a time of day, or a formula that should give one. */
  static boolean isValue(String cell) {
    return isNumber(cell)
        || CLOCK.matcher(cell).matches()
        || isDate(cell)
        || CellText.isNeverCalculated(cell);
  }

  static boolean isDate(String cell) {
    return DateColumn.isDate(cell);
  }

  /** Whether a cell holds words: it is not a value, and does not say that one is missing. */
  static boolean isText(String cell) {
    return !Table.isMissing(cell) && !isValue(cell);
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(number(cell, '.')) || !Double.isNaN(number(cell, ','));
  }

  /** NaN if the cell is not a number with this decimal mark. A percent sign is ignored. */
  static double number(String cell, char decimal) {
    return NumberColumn.parse(NumberColumn.withoutPercentSign(cell), decimal);
  }

  /** Whether a cell is a unit that is known or in brackets, or the format of a date. */
  static boolean isUnit(String cell) {
    String bare = withoutBrackets(cell);
    return !Table.isMissing(bare)
        && !isValue(bare)
        && (Units.secondsIn(bare) > 0
            || UNIT.matcher(bare).matches()
            || DATE_FORMAT.matcher(bare).matches()
            || cell.matches("[(\\[].{1,12}[)\\]]"));
  }

  static String withoutBrackets(String cell) {
    return cell.replaceAll("[\\[\\]()]", "").strip();
  }

  /** Whether a cell is a unit of time or the format of a date. */
  static boolean isUnitOfTimes(String cell) {
    String bare = withoutBrackets(cell).replaceFirst("^#", "");
    return Units.secondsIn(bare) > 0 || DATE_FORMAT.matcher(bare).matches();
  }
}
