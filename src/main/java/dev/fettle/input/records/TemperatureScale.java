package dev.fettle.input.records;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The scales on which a record may give a temperature. */
public enum TemperatureScale {
  CELSIUS("°C", "c|celsius|celcius|centigrade"),
  FAHRENHEIT("°F", "f|fah?renheit"),
  KELVIN("K", "k|kelvins?");

  /** A degree sign is often mangled by a change of encoding. */
  private static final String DEGREES = "(?:â?[°º˚\\ufffd]|deg(?:rees?)?|grad)[ ._]*";

  private static final Pattern LETTER_AT_END =
      Pattern.compile("(?s)(.*(?:[Tt]emp|TEMP).*?(?:[\\h_.-]|(?<=\\p{Ll}))|T\\w*_)([CFKcfk])");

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

  /** The scale that a header names, given its unit and the table's other headers; or null. */
  static @Nullable TemperatureScale inHeader(String header, String unit, List<String> others) {
    TemperatureScale named = named(unit);
    if (named != null || header.length() > 200) {
      return named;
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
