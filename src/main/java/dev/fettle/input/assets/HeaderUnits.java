package dev.fettle.input.assets;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.assets.AssetColumns.Column;
import dev.fettle.input.key.DeclaredValue;
import dev.fettle.input.records.TemperatureScale;
import dev.fettle.input.table.Table;
import dev.fettle.input.tree.Quantity.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the unit in a column's header into the one that its path takes, or refuses it by name. */
final class HeaderUnits {
  /**
   * How a column's numbers go into the study.
   *
   * @param suffix a unit of time or rate, which follows the number
   * @param remark the end of a sentence about the column; empty if there is nothing to say
   */
  record Conversion(DoubleUnaryOperator convert, String suffix, String remark) {
    static final Conversion NONE = new Conversion(x -> x, "", "");

    String text(double number) {
      double converted = convert.applyAsDouble(number);
      BigDecimal value = BigDecimal.valueOf(converted);
      // Rounding keeps 7% from becoming 0.07000000000000001.
      return (converted == number ? value : value.round(new MathContext(14)))
              .stripTrailingZeros()
              .toPlainString()
          + suffix;
    }
  }

  /** A unit, with its size in the unit that a model takes. */
  private record Scale(String spellings, double size) {}

  /** By the unit that a model takes, which is also the first of its list. */
  private static final Map<String, List<Scale>> SCALES =
      Map.of(
          "N",
          List.of(new Scale("n", 1), new Scale("kn", 1000)),
          "rpm",
          List.of(new Scale("rpm|(1|r|rev|u)?/min", 1)),
          "mm",
          List.of(new Scale("mm", 1), new Scale("cm", 10), new Scale("m", 1000)),
          "mm²/s",
          List.of(new Scale("mm[²2]/s|cst", 1)),
          "kilometres",
          List.of(new Scale("km", 1), new Scale("m", 0.001)),
          "percent",
          List.of(new Scale("%|%rh|rh%|percent|pct", 1)));

  /** The help of a physical model's key says "in rpm", or its bound says "at most 70 °C". */
  private static final Pattern UNIT_IN_HELP =
      Pattern.compile("(?:\\bin |at most [\\d,]+ )(°C|N|rpm|mm²/s|mm|kilometres|percent)\\b");

  private static final Pattern RATE =
      Pattern.compile("(?i)(?:1|failures?)?\\s*(?:/|per\\s)\\s*(\\p{Alpha}+)");

  private final Table table;
  private final StudyOutline study;

  /** The study's currency or, if it has none, the first that a header names. */
  private String currency;

  HeaderUnits(Table table, StudyOutline study) {
    this.table = table;
    this.study = study;
    currency = study.currency();
  }

  Conversion of(Column column) {
    String unit = column.unit();
    if (unit.matches("[-–1]?")) {
      return Conversion.NONE;
    }
    List<Kind> kinds = study.declared(column.path()).stream().map(DeclaredValue::kind).toList();
    boolean ofRules = column.path().contains(".inputs.");
    if (kinds.contains(Kind.TIME) || (ofRules && Units.secondsIn(unit) > 0)) {
      if (Units.secondsIn(unit) > 0) {
        return new Conversion(x -> x, " " + unit, "");
      }
      throw refused(column, "a time. Use s, min, h, days, weeks, months or years.");
    }
    if (kinds.contains(Kind.RATE)) {
      return rate(column);
    }
    if (kinds.contains(Kind.MONEY)) {
      return money(column);
    }
    if (kinds.contains(Kind.NUMBER) || ofRules) {
      return number(column);
    }
    if (kinds.contains(Kind.WHOLE) && unit.matches("(?i)pcs|pieces|count|number|#")) {
      return Conversion.NONE;
    }
    throw refused(column, "a value without a unit. Take the unit out of the header.");
  }

  private Conversion rate(Column column) {
    Matcher per = RATE.matcher(column.unit());
    if (per.matches() && Units.secondsIn(per.group(1)) > 0) {
      return new Conversion(x -> x, " /" + per.group(1), "");
    }
    if (column.unit().equalsIgnoreCase("FIT")) {
      return new Conversion(x -> x, " FIT", "");
    }
    throw refused(column, "a rate. Use a unit such as /h, /year or FIT.");
  }

  private Conversion money(Column column) {
    String per = timeOfCost(column.path());
    String wanted = per.isEmpty() ? "a cost for each time" : "a cost per " + per;
    String example = (currency.isEmpty() ? "EUR" : currency) + (per.isEmpty() ? "" : "/" + per);
    MoneyUnit money =
        MoneyUnit.of(column.unit(), study.currency())
            .filter(unit -> per.isEmpty() ? unit.perSeconds() == 0 : !unit.perEvent())
            .orElseThrow(() -> refused(column, wanted + ". Give it in " + example + "."));
    currency = currency.isEmpty() ? money.currency() : currency;
    if (!money.currency().isEmpty() && !money.isIn(currency)) {
      throw refused(
          column,
          "in "
              + currency
              + " like the other costs. Fettle knows no rates of exchange, so convert the column.");
    }
    double times = money.perSeconds() == 0 ? 1 : Units.secondsIn(per) / money.perSeconds();
    return times * money.multiple() == 1
        ? Conversion.NONE
        : new Conversion(x -> x * money.multiple() * times, "", "is converted to " + wanted + ".");
  }

  /** The time that a cost is for; empty for the cost of a job or an outage. */
  private static String timeOfCost(String path) {
    return path.equals("downtime_cost")
        ? "hour"
        : path.matches("crews\\.cost|spares\\..+\\.holding_cost") ? "year" : "";
  }

  private Conversion number(Column column) {
    String path = column.path();
    String[] keys = path.split("\\.", -1);
    boolean ofCondition = keys[0].equals("conditions") && !path.endsWith(".scale");
    Optional<String> wanted =
        (ofCondition ? study.readersOf(keys[1]) : List.of(path))
            .stream()
                .flatMap(reader -> study.declared(reader).stream())
                .map(value -> UNIT_IN_HELP.matcher(value.words()))
                .filter(Matcher::find)
                .map(found -> found.group(1))
                .findFirst();
    if (wanted.isPresent()) {
      // A part of a condition, such as its offset, is not converted, since a record has its own
      // unit.
      boolean mayConvert = !ofCondition || keys.length == 2;
      return wanted.get().equals("°C")
          ? temperature(column, mayConvert)
          : physical(column, wanted.get(), mayConvert);
    }
    if (column.unit().matches("(?i)(%|percent|pct)(\\s*(/|per )\\s*(year|yr|y|a))?")
        && isShare(path, ofCondition)) {
      return new Conversion(x -> x / 100, "", "is converted to a share, so 5 is 0.05.");
    }
    if (path.endsWith(ShortHeaders.LEVEL)) {
      return new Conversion(
          x -> x, "", "is not converted, so fails_at must be written in " + column.unit() + ".");
    }
    if (ofCondition || path.contains(".inputs.")) {
      return new Conversion(
          x -> x, "", "is not converted, so the rules must be written in " + column.unit() + ".");
    }
    throw refused(column, "a plain number. Take the unit out of the header if it is one.");
  }

  /** Rules may be written in percent, but a model's number without a unit is a share. */
  private boolean isShare(String path, boolean ofCondition) {
    return ofCondition
        ? study.readersOf(path.split("\\.", -1)[1]).stream()
            .anyMatch(reader -> !reader.contains(".inputs."))
        : !path.contains(".inputs.") && !path.endsWith(ShortHeaders.LEVEL);
  }

  private Conversion temperature(Column column, boolean mayConvert) {
    TemperatureScale scale = TemperatureScale.named(column.unit());
    if (scale == TemperatureScale.CELSIUS) {
      return Conversion.NONE;
    }
    if (scale == null || !mayConvert) {
      throw refused(column, "in °C. Convert the column.");
    }
    double zero = column.path().endsWith(".temperature_rise") ? scale.toCelsius(0) : 0;
    return new Conversion(x -> scale.toCelsius(x) - zero, "", "is converted to °C.");
  }

  private Conversion physical(Column column, String wanted, boolean mayConvert) {
    String unit = column.unit().toLowerCase(Locale.ROOT).replaceAll("[\\s.]", "");
    List<Scale> scales = SCALES.getOrDefault(wanted, List.of());
    Scale scale =
        scales.stream()
            .limit(mayConvert ? scales.size() : 1)
            .filter(each -> unit.matches(each.spellings()))
            .findFirst()
            .orElseThrow(() -> refused(column, "in " + wanted + ". Convert the column."));
    return scale.equals(scales.get(0))
        ? Conversion.NONE
        : new Conversion(x -> x * scale.size(), "", "is converted to " + wanted + ".");
  }

  private InputException refused(Column column, String expected) {
    return table.headerError(
        column.index(),
        "has the unit "
            + Spelling.quote(column.unit())
            + ", but "
            + Spelling.quote(column.path())
            + " is "
            + expected);
  }
}
