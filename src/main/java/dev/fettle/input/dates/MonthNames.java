package dev.fettle.input.dates;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Knows the months in English, German, French, Spanish, Italian, Portuguese and Dutch. */
public final class MonthNames {
  private static final List<String> NAMES =
      List.of(
          "january januar jänner janvier enero gennaio janeiro januari",
          "february februar février fevrier febrero febbraio fevereiro februari",
          "march märz mrz mars marzo março maart mrt",
          "april avril abril aprile",
          "may mai mayo maggio maio mei",
          "june juni juin junio giugno junho",
          "july juli juillet julio luglio julho",
          "august août aout agosto augustus",
          "september septembre septiembre settembre setembro",
          "october oktober octobre octubre ottobre outubro",
          "november novembre noviembre novembro",
          "december dezember décembre decembre diciembre dicembre dezembro");

  private static final Map<String, Integer> BY_START = byStart();

  private MonthNames() {}

  private static Map<String, Integer> byStart() {
    Map<String, Integer> months = new HashMap<>();
    for (int month = 1; month <= 12; month++) {
      for (String name : NAMES.get(month - 1).split(" ", -1)) {
        for (int length = 3; length <= name.length(); length++) {
          months.merge(name.substring(0, length), month, (a, b) -> a.equals(b) ? a : 0);
        }
      }
    }
    return months;
  }

  /** The month, from 1, of a name or its first three letters or more; 0 if it is not one. */
  public static int number(String name) {
    return BY_START.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
  }
}
