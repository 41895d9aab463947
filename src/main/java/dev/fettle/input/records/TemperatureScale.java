package dev.fettle.input.records;

import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scales on which a record may give a temperature. */
public enum TemperatureScale {
  CELSIUS("°C", "c|celsius|celcius|centigrade"),
  FAHRENHEIT("°F", "f|fah?renheit"),
  KELVIN("K", "k|kelvins?");

  /** A degree sign is often mangled by a change of encoding. */
  private static final String DEGREES = "(?:â?[°º˚ø\\ufffd]|deg(?:rees?)?|grad)[ ._]*";

  private static final Pattern LETTER_AT_END =
      Pattern.compile(
          "(?s)(.*(?:[Tt]emp|TEMP).*?(?:[\\h_.-]|(?<=\\p{Ll}))|T\\w*_|tmp|dwp)([CFKcfk])");
  private static final Pattern IN_BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]{1,20})[)\\]]");
  private static final Pattern STATED =
      Pattern.compile(
          "(?i)[#\\h]*(?:temp(?:erature)?\\.?\\h)?(?:units?|scale)\\h*[:=,][,\\h]*(.+)");

  /** The headers of values that a unit given for the whole table is taken to be about. */
  private static final String MEASURED = "(?is).*(temp|value|reading).*|t";

  private final String symbol;
  private final String names;

  TemperatureScale(String symbol, String names) {
    this.symbol = symbol;
    this.names = names;
  }

  public String symbol() {
    return symbol;
  }

  public double toCelsius(double value) {
    return switch (this) {
      case CELSIUS -> value;
      case FAHRENHEIT -> (value - 32) * 5 / 9;
      case KELVIN -> value - 273.15;
    };
  }

  /** Whether a record's {@code scale} and {@code offset} do the conversion already. */
  public boolean isConvertedBy(double scale, double offset) {
    return switch (this) {
      case CELSIUS -> false;
      case FAHRENHEIT -> scale > 0.5 && scale < 0.6;
      case KELVIN -> offset < -200;
    };
  }

  /** The scale that a unit such as "°F", "degF" or "kelvin" names; null if it names none. */
  public static @Nullable TemperatureScale named(String unit) {
    for (TemperatureScale scale : values()) {
      if (plain(unit).matches("(?:" + DEGREES + "|[o*?']\\h?)?(?:" + scale.names + ")")) {
        return scale;
      }
    }
    return null;
  }

  /**
   * The scale that a table names for a column: in its header, in a column of units beside it, or in
   * a remark above the header. It is null if the table names none.
   */
  static @Nullable TemperatureScale of(Table table, int column, TableUse use) {
    String header = table.headers().get(column);
    TemperatureScale scale = inHeader(header, table.unit(column), table.headers());
    if (scale != null || !table.unit(column).isEmpty()) {
      return scale;
    }
    scale = inColumnOfUnits(table, column, use);
    return scale != null ? scale : inRemarks(header, use.remarks());
  }

  private static @Nullable TemperatureScale inColumnOfUnits(Table table, int column, TableUse use) {
    boolean measured = table.headers().get(column).matches(MEASURED);
    int units =
        IntStream.concat(IntStream.of(column + 1), IntStream.range(0, table.headers().size()))
            .filter(other -> other < table.headers().size() && (measured || other == column + 1))
            .filter(
                other ->
                    Table.plain(table.headers().get(other))
                        .matches("(eng(ineering)?|temp(erature)?)?units?(ofmeasure)?|uom|einheit"))
            .findFirst()
            .orElse(-1);
    if (units < 0) {
      return null;
    }
    List<String> cells = table.filledCells(units).distinct().limit(10).toList();
    if (cells.isEmpty() || cells.stream().anyMatch(cell -> named(cell) == null)) {
      return null;
    }
    if (cells.stream().map(TemperatureScale::named).distinct().count() > 1) {
      throw table.headerError(
          units,
          "names several scales of temperature: "
              + String.join(", ", cells)
              + ". Convert the values to one of them.");
    }
    use.column(units, "unit");
    return named(cells.get(0));
  }

  /** Reads "Units: °F", or a line that describes the column, such as "T2M: air (F)". */
  private static @Nullable TemperatureScale inRemarks(String header, List<String> remarks) {
    Pattern about = Pattern.compile("[#\\h]*" + Pattern.quote(header) + "(?:\\h*[:=]|\\h)(.*)");
    for (String remark : remarks) {
      Matcher stated = STATED.matcher(remark);
      Matcher described = about.matcher(remark);
      TemperatureScale scale =
          stated.matches() && header.matches(MEASURED)
              ? named(stated.group(1))
              : described.matches() && remark.matches("(?i).*temp.*")
                  ? inHeader(remark, "", List.of())
                  : null;
      if (scale != null) {
        return scale;
      }
    }
    return null;
  }

  /** The scale that a header names, given its unit and the table's other headers; or null. */
  private static @Nullable TemperatureScale inHeader(
      String header, String unit, List<String> others) {
    TemperatureScale named = named(unit);
    if (named == null && header.matches("(?is).*temp.*")) {
      Matcher brackets = IN_BRACKETS.matcher(header);
      named = brackets.find() ? named(brackets.group(1)) : null;
    }
    if (named != null || header.length() > 200) {
      // K is also the commonest type of thermocouple.
      return named == KELVIN && header.matches("(?is).*(thermocouple|type).*[(\\[]k[)\\]].*")
          ? null
          : named;
    }
    for (TemperatureScale scale : values()) {
      String word = scale.names.substring(2);
      if (plain(header)
          .matches("(?s).*(?:" + DEGREES + "(?:" + scale.names + ")(?!\\p{L})|" + word + ").*")) {
        return scale;
      }
    }
    // In Temp_A, Temp_B and so on, Temp_F is the sixth sensor.
    Matcher letter = LETTER_AT_END.matcher(header);
    return letter.matches()
            && !header.matches("(?i).*type.k")
            // In FLUXNET's files, _F marks a series whose gaps were filled.
            && others.stream().noneMatch(other -> other.matches(".*_F_(QC|MDS).*|(VPD|WS|PA)_F"))
            && others.stream()
                .noneMatch(
                    other -> other.matches(Pattern.quote(letter.group(1)) + "(?i:[a-z&&[^cfk]])"))
        ? named(letter.group(2))
        : null;
  }

  private static String plain(String text) {
    return Normalizer.normalize(text.replace('º', '°').replace('˚', '°'), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .strip();
  }
}
