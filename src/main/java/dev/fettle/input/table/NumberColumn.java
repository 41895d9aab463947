package dev.fettle.input.table;

import dev.fettle.base.Units;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a column's numbers, whichever marks they use for decimals and thousands. */
public final class NumberColumn {
  private static final Pattern SPACED =
      Pattern.compile("[-+]?\\d{1,3}(?:[\\h'’]\\d{3})+(?:[.,]\\d*)?");
  private static final Pattern WITH_POINT =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:,\\d{2,3})*,\\d{3}(?:\\.\\d*)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:\\.\\d{3})+(?:,\\d*)?");
  private static final Pattern WITH_UNIT = Pattern.compile("[-+]?\\d[\\d.,]{0,20}\\h?(\\D{1,12})");
  private static final Pattern WITH_QUALITY = Pattern.compile("[-+]?\\d{4,5},[\\dA-Z]");
  private static final Pattern CURRENCY =
      Pattern.compile("[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|AUD|CAD|CHF|SEK|NOK|DKK|kr|zł");
  private static final int LOOKED_AT = 2000;

  private final Table table;
  private final int column;

  /** The sign of the currency that the cells may have; empty for none. */
  private final String currency;

  NumberColumn(Table table, int column) {
    this(table, column, "");
  }

  private NumberColumn(Table table, int column, String currency) {
    this.table = table;
    this.column = column;
    this.currency = currency;
  }

  /** The first sign of a currency is the column's. A cell with another is no number. */
  static NumberColumn ofMoney(Table table, int column) {
    return new NumberColumn(
        table,
        column,
        table
            .filledCells(column)
            .map(CURRENCY::matcher)
            .filter(Matcher::find)
            .map(Matcher::group)
            .findFirst()
            .orElse(""));
  }

  private String cell(int row, int in) {
    String cell = table.cell(row, in);
    if (currency.isEmpty()) {
      return cell;
    }
    // Accountants put a negative amount in brackets.
    return cell.replace(currency, "")
        .replaceAll("^\\h+|\\h+$", "")
        .replaceFirst("^\\(\\h*(.*?)\\h*\\)$", "-$1");
  }

  double[] read(Set<String> alsoMissing) {
    refuseQualityCodes();
    char decimal = decimalMark();
    double whole = table.isHeadedPercent(column) ? 1 : 100;
    double[] numbers = new double[table.rows()];
    for (int row = 0; row < numbers.length; row++) {
      String cell = cell(row, column);
      numbers[row] = parse(withoutPercentSign(cell), decimal) / (cell.endsWith("%") ? whole : 1);
      if (Double.isNaN(numbers[row])
          && !Table.isMissing(cell)
          && !alsoMissing.contains(cell.toLowerCase(Locale.ROOT))) {
        boolean otherMark = !Double.isNaN(parse(cell, decimal == '.' ? ',' : '.'));
        throw table.error(
            row,
            column,
            otherMark
                ? "does not use the decimal "
                    + (decimal == '.' ? "point" : "comma")
                    + " of the other numbers. Write them all alike."
                : complaint(cell));
      }
    }
    return numbers;
  }

  private static String complaint(String cell) {
    Matcher unit = WITH_UNIT.matcher(cell);
    return unit.matches() && Cells.isUnit(unit.group(1))
        ? "has a unit after its number. Write the numbers alone, all in one unit, and put that unit"
            + " in brackets in the header."
        : "is not a number. Correct it, or empty the cell if the value is unknown.";
  }

  /** NOAA writes 15.0 °C of good quality as +0150,1, which would pass for a decimal comma. */
  private void refuseQualityCodes() {
    if (table.delimiter() == ','
        && table.options().decimal().isEmpty()
        && table.filledCells(column).allMatch(cell -> WITH_QUALITY.matcher(cell).matches())) {
      for (int row = 0; row < table.rows(); row++) {
        if (table.cell(row, column).matches("[-+]?0.*")) {
          throw table.error(
              row,
              column,
              "seems to be a value and a quality code, as in NOAA's ISD files. Split the column at"
                  + " the comma. Such values are in tenths, so also write scale: 0.1. If the comma"
                  + " marks decimals, say so with "
                  + table.spelled("decimal", "comma")
                  + ".");
        }
      }
    }
  }

  static String withoutPercentSign(String cell) {
    return cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
  }

  /** Finds the decimal mark from this column or, if that leaves doubt, from another one. */
  private char decimalMark() {
    String given = table.options().decimal();
    if (!given.isEmpty()) {
      return given.equals("comma") ? ',' : '.';
    }
    char mark = evidence(column, table.rows());
    for (int other = 0; mark == 0 && other < table.headers().size(); other++) {
      mark = evidence(other, Math.min(LOOKED_AT, table.rows()));
    }
    for (int row = 0; mark == 0 && row < table.rows(); row++) {
      String cell = withoutPercentSign(cell(row, column));
      // If commas do not separate the cells, the point in 1.234 may mark thousands.
      boolean doubtful =
          cell.indexOf(',') >= 0 || (cell.indexOf('.') >= 0 && table.delimiter() == ';');
      if (doubtful && !Double.isNaN(parse(cell, '.'))) {
        throw table.error(
            row,
            column,
            "may have a decimal mark or a thousands mark. Say which with "
                + table.options().spelled("decimal", "comma")
                + " or "
                + table.options().spelled("decimal", "point")
                + ".");
      }
    }
    return mark == 0 ? '.' : mark;
  }

  private char evidence(int in, int rows) {
    for (int row = 0; row < rows; row++) {
      String cell = withoutPercentSign(cell(row, in));
      if ((cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) && !readsBothWays(cell)) {
        boolean asPoint = !Double.isNaN(parse(cell, '.'));
        if (asPoint == Double.isNaN(parse(cell, ','))) {
          return asPoint ? '.' : ',';
        }
      }
    }
    return 0;
  }

  /** Tests quickly for a number such as 1.234, since a long record may hold only those. */
  private static boolean readsBothWays(String cell) {
    int mark = cell.length() - 4;
    int first = cell.startsWith("-") ? 1 : 0;
    return mark > first
        && mark <= first + 3
        && cell.charAt(first) != '0'
        && (cell.charAt(mark) == '.' || cell.charAt(mark) == ',')
        && !Double.isNaN(plainDecimal(cell, cell.charAt(mark)));
  }

  /** NaN if the text is not a number with this decimal mark. */
  public static double parse(String cell, char decimal) {
    double quick = plainDecimal(cell, decimal);
    if (!Double.isNaN(quick) || cell.length() > 100) {
      return quick;
    }
    String text = cell.replace('−', '-');
    // SAP puts the sign after the number. After a whole number, a dash may be an open range.
    if (text.endsWith("-") && Character.isDigit(text.charAt(0)) && text.indexOf(decimal) > 0) {
      text = "-" + text.substring(0, text.length() - 1);
    }
    char thousands = decimal == '.' ? ',' : '.';
    if (SPACED.matcher(text).matches()) {
      text = text.replaceAll("[\\h'’]", "");
    } else if ((decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
      text = text.replace(String.valueOf(thousands), "");
    }
    return text.indexOf(thousands) >= 0 ? Double.NaN : Units.number(text.replace(',', '.'));
  }

  /** Parses up to 15 digits quickly, since one division rounds them rightly. Others give NaN. */
  private static double plainDecimal(String cell, char decimal) {
    long digits = 0;
    double scale = 0;
    int count = 0;
    boolean negative = cell.startsWith("-");
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && ++count <= 15) {
        digits = 10 * digits + (c - '0');
        scale *= 10;
      } else if (c == decimal && scale == 0) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    return count == 0 ? Double.NaN : (negative ? -digits : digits) / Math.max(1, scale);
  }
}
