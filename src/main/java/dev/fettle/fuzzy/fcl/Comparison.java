package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Numbers;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A condition such as {@code oil_temp > 95}, which a fuzzy rule must put as a term.
 *
 * @param side 1 for above the limit, -1 for below it, and 0 for at it
 * @param negated whether the variable is to differ from the limit
 */
public record Comparison(String variable, int side, boolean negated, double limit) {
  private static final String NAME = "(?<![\\p{L}\\d_])(?<name>[\\p{L}_][\\p{L}\\d_]*+)";
  private static final String LIMIT =
      "(?<limit>[-+]? ?(?:[1-9]\\d{0,2}(?:,\\d{3})+(?!\\d)|\\d+)(?:\\.\\d+)?(?:e[-+]?\\d+)?)";
  private static final String SIGN =
      "(?<sign>[<>=!≤≥≠]{1,2}|(?:above|over|below|under|(?:greater|more|less) than) )";
  private static final Pattern NAME_FIRST =
      Pattern.compile(
          "(?i)" + NAME + "(?: is(?<not> not)? ?| ?(?=[<>=!≤≥≠]))" + SIGN + "? ?" + LIMIT + "\\b");
  private static final Pattern LIMIT_FIRST =
      Pattern.compile("(?i)" + LIMIT + " ?(?<sign>[<>=≤≥]{1,2}) ?" + NAME);

  /** Finds the first comparison in a condition whose words are set apart by single spaces. */
  public static Optional<Comparison> find(String condition) {
    Matcher match = NAME_FIRST.matcher(condition);
    if (match.find()) {
      return of(match, match.group("not") == null ? 1 : -1, match.group("not") != null);
    }
    match = LIMIT_FIRST.matcher(condition);
    return match.find() ? of(match, -1, false) : Optional.empty();
  }

  private static Optional<Comparison> of(Matcher match, int direction, boolean not) {
    String sign = String.valueOf(match.group("sign")).toLowerCase(Locale.ROOT);
    boolean differs = sign.matches("<>|!=|≠");
    int side =
        differs
            ? 0
            : sign.matches(".?[>≥].?|(above|over|greater|more).*")
                ? 1
                : sign.matches(".?[<≤].?|(below|under|less).*") ? -1 : 0;
    double limit = Double.parseDouble(match.group("limit").replaceAll("[ ,]", ""));
    return Optional.of(
            new Comparison(
                match.group("name"), side * direction, side == 0 && differs != not, limit))
        .filter(found -> Double.isFinite(limit));
  }

  /** A name for the term, such as {@code above_95}. */
  public String term() {
    return (side > 0 ? "above_" : side < 0 ? "below_" : "about_")
        + Numbers.exact(limit).replace("-", "minus_").replaceAll("\\W", "_");
  }

  /** A place a little to the left (-1) or to the right (1) of the limit, or the limit (0). */
  public String edge(int direction) {
    double margin = limit == 0 ? 1 : Double.parseDouble(Numbers.rounded(Math.abs(limit) / 20, 1));
    return Numbers.rounded(limit + direction * margin, 12);
  }

  String adviceInFcl() {
    String points =
        side == 0
            ? "(" + edge(-1) + ", 0) (" + edge(0) + ", 1) (" + edge(1) + ", 0)"
            : "("
                + edge(-1)
                + (side > 0 ? ", 0) (" : ", 1) (")
                + edge(1)
                + (side > 0 ? ", 1)" : ", 0)");
    return "a condition names a term, and cannot compare with a number. Add TERM "
        + term()
        + " := "
        + points
        + "; to FUZZIFY "
        + variable
        + ", and write "
        + variable
        + (negated ? " IS NOT " : " IS ")
        + term()
        + ". The closer the points lie, the sharper the limit.";
  }
}
