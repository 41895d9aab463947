package dev.fettle.fuzzy.formats.text;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A part of one line of the user's file, with its place. */
public record Phrase(String text, Location at) {
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** The part between two offsets, without the spaces round it. */
  public Phrase part(int from, int to) {
    String part = text.substring(from, to);
    int indent = part.length() - part.stripLeading().length();
    return new Phrase(
        part.strip(), new Location(at.file(), at.line(), at.column() + from + indent));
  }

  public Phrase from(int offset) {
    return part(offset, text.length());
  }

  public Phrase group(MatchResult match, int group) {
    return part(match.start(group), match.end(group));
  }

  public List<Phrase> all(Pattern pattern) {
    return pattern.matcher(text).results().map(match -> group(match, 0)).toList();
  }

  public List<Phrase> words() {
    return all(WORD);
  }

  public boolean is(String word) {
    return text.equalsIgnoreCase(word);
  }

  public String lowerCase() {
    return text.toLowerCase(Locale.ROOT);
  }

  public String quoted() {
    return Spelling.quote(text);
  }

  /** Its value as a number, which may be infinite. */
  public double number() {
    if (lowerCase().matches("[-+]?inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (!NUMBER.matcher(text).matches()) {
      throw syntax(
          quoted()
              + " is not a number. Write it as in 17500 or -0.5, with a point for decimals and"
              + " nothing between the thousands.");
    }
    return Double.parseDouble(text);
  }

  public double finiteNumber() {
    double number = number();
    if (Double.isInfinite(number)) {
      throw invalid(quoted() + " is too large here. Write a finite number.");
    }
    return number;
  }

  /** Its value as a number, where {@code nan} means that there is none. */
  public double numberOrNone() {
    return is("nan") ? Double.NaN : number();
  }

  public boolean flag() {
    return choice("value", Map.of("true", true, "1", true, "false", false, "0", false));
  }

  /** What this word stands for, whatever its letter case. Any other word is refused by name. */
  public <T> T choice(String what, Map<String, T> choices) {
    return choices.entrySet().stream()
        .filter(entry -> is(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                unsupported(
                    "the " + what + " " + quoted(),
                    Spelling.hint(text, new TreeSet<>(choices.keySet()))));
  }

  public InputException syntax(String message) {
    return error("syntax", message);
  }

  public InputException invalid(String message) {
    return error("invalid", message);
  }

  public InputException unknown(String message) {
    return error("unknown_name", message);
  }

  /** Refuses something that the other program has, and Fettle's rules do not. */
  public InputException unsupported(String what, String remedy) {
    return error("unsupported", what + " has no counterpart in Fettle. " + remedy);
  }

  private InputException error(String kind, String message) {
    return new InputException(List.of(Problem.error(kind, at, message)));
  }
}
