package dev.fettle.input.workbook;

import java.util.Locale;
import java.util.regex.Pattern;

/** The meaning that a cell's format gives to its number. */
public enum CellFormat {
  NUMBER,
  PERCENT,
  /** A date, with or without the time of day. */
  DATE,
  /** A time of day. */
  CLOCK,
  /** A length of time, such as [h]:mm. */
  DURATION;

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^\\]]*]|[_*].", Pattern.CASE_INSENSITIVE);

  /** The numbered formats are those of ECMA-376, part 1, 18.8.30. */
  static CellFormat builtIn(int id) {
    return switch (id) {
      case 9, 10 -> PERCENT;
      case 46 -> DURATION;
      case 18, 19, 20, 21, 32, 33, 45, 47 -> CLOCK;
      default ->
          (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
              ? DATE
              : NUMBER;
    };
  }

  static CellFormat of(String written) {
    String code =
        LITERALS.matcher(written).replaceAll("").toLowerCase(Locale.ROOT).replace("general", "");
    if (code.contains("[")) {
      return DURATION;
    }
    if (code.matches("[^0#]*([dy]|mmm).*")) {
      return DATE;
    }
    if (code.matches("[^0#]*[hs].*")) {
      return CLOCK;
    }
    return code.contains("%") ? PERCENT : NUMBER;
  }
}
