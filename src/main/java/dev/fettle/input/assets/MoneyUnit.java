package dev.fettle.input.assets;

import dev.fettle.base.Units;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of money, such as "kEUR/day".
 *
 * @param currency a code or a sign; empty if the unit names none
 * @param multiple 1000 for thousands, and so on
 * @param perSeconds the time that the money is for; 0 if the unit names none
 * @param perEvent whether it says that the money is for each job or outage
 */
record MoneyUnit(String currency, int multiple, double perSeconds, boolean perEvent) {
  private static final Pattern PER = Pattern.compile("(?i)(.*?)\\s*(?:/|\\bper\\s)\\s*(.+)");
  private static final String MULTIPLE = "thousands?|millions?|1[,. ]?000s?|'?000s?|mio\\.?|[kmt]";
  private static final List<Pattern> WITH_MULTIPLE =
      List.of(
          Pattern.compile("(?i)(?<multiple>" + MULTIPLE + ")\\s*(?<currency>.*)"),
          Pattern.compile("(?i)(?<currency>.*?)\\s*(?<multiple>" + MULTIPLE + ")"));
  private static final Map<String, String> CODES =
      Map.of("€", "EUR", "EURO", "EUR", "£", "GBP", "POUND", "GBP", "US$", "USD", "DOLLAR", "$");

  /** Reads a unit. {@code label} is the study's currency, which may be any text. */
  static Optional<MoneyUnit> of(String unit, String label) {
    if (!label.isEmpty() && unit.equalsIgnoreCase(label)) {
      return amount(unit, label, 0, false);
    }
    Matcher per = PER.matcher(unit);
    if (!per.matches()) {
      return amount(unit, label, 0, false);
    }
    double seconds = seconds(per.group(2));
    boolean event =
        per.group(2).matches("(?i)job|event|outage|stop|failure|repair|inspection|action|visit");
    return seconds > 0 || event
        ? amount(per.group(1), label, event ? 0 : seconds, event)
        : Optional.empty();
  }

  /** The length of the unit of time in a rate, where "a" is a year. NaN for any other word. */
  static double seconds(String word) {
    return Units.secondsIn(word.matches("a|annum") ? "year" : word);
  }

  private static Optional<MoneyUnit> amount(
      String text, String label, double seconds, boolean event) {
    if (isCurrency(text, label)) {
      return Optional.of(new MoneyUnit(text, 1, seconds, event));
    }
    return WITH_MULTIPLE.stream()
        .map(pattern -> pattern.matcher(text))
        .filter(parts -> parts.matches() && isCurrency(parts.group("currency"), label))
        // A letter alone may as well be metres or tonnes.
        .filter(parts -> text.length() > 1 || text.equalsIgnoreCase("k"))
        .findFirst()
        .map(
            parts ->
                new MoneyUnit(
                    parts.group("currency"),
                    parts.group("multiple").matches("(?i)m.*") ? 1_000_000 : 1000,
                    seconds,
                    event));
  }

  private static boolean isCurrency(String text, String label) {
    return text.isEmpty()
        || text.equalsIgnoreCase(label)
        || code(text).matches("\\p{Sc}")
        || Currency.getAvailableCurrencies().stream()
            .anyMatch(known -> known.getCurrencyCode().equals(code(text)));
  }

  private static String code(String currency) {
    String upper = currency.toUpperCase(Locale.ROOT);
    return CODES.getOrDefault(upper.replaceFirst("S$", ""), upper);
  }

  /** Whether this is the same currency as another. The sign $ fits every dollar. */
  boolean isIn(String other) {
    String both = code(currency) + " " + code(other);
    String dollar = "(US|CA|AU|NZ|SG|HK|TW)D";
    return code(currency).equals(code(other))
        || both.matches("\\$ " + dollar + "|" + dollar + " \\$");
  }
}
