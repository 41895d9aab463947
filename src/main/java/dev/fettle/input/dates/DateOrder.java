package dev.fettle.input.dates;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The order of the day, the month and the year in a date. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST;

  /** The value of the key that names it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String words() {
    return key().replace('_', ' ');
  }

  /** The order of a format such as dd/mm/yyyy in a header; null if it has none. */
  public static @Nullable DateOrder inHeader(String header) {
    String plain = header.toLowerCase(Locale.ROOT).replaceAll("[-./]", "");
    if (plain.matches("(?s).*(yy|jj|aa)m{2,3}(dd|tt|jj).*")) {
      return YEAR_FIRST;
    }
    if (plain.matches("(?s).*(dd|tt|jj)m{2,3}(yy|jj|aa).*")) {
      return DAY_FIRST;
    }
    return plain.matches("(?s).*(mmddyy|mmyy).*") ? MONTH_FIRST : null;
  }
}
