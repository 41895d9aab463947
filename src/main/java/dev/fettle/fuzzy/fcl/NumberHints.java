package dev.fettle.fuzzy.fcl;

import dev.fettle.fuzzy.grammar.FclLexer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** Recognises a number that was written with a decimal comma, or with its thousands set apart. */
final class NumberHints {
  /**
   * A number that the lexer has cut into several tokens.
   *
   * @param from the index of its first token
   * @param to the index of its last token
   * @param advice a sentence that says how to write it
   */
  record Split(int from, int to, String advice) {}

  private final List<Token> tokens;

  NumberHints(List<Token> tokens) {
    this.tokens = tokens;
  }

  /** The split number that explains why the parser stopped at the token with this index. */
  Optional<Split> around(int index) {
    for (int from = 0; from <= index; from++) {
      Optional<Split> split = thousands(from, true);
      if (split.isPresent() && index > from && index <= split.get().to() + 1) {
        return split;
      }
    }
    // In (0,5, 1) the parser takes the first comma for that of the point, and stops at the second.
    return type(index) == FclLexer.COMMA
        ? decimal(index - 3).filter(split -> !touches(index + 1)).or(() -> decimal(index - 1))
        : Optional.empty();
  }

  /**
   * Advice for a shape that seems to have {@code surplus} values too many, if commas inside its
   * numbers account for exactly those.
   */
  Optional<String> forSurplus(int surplus) {
    List<Split> splits = new ArrayList<>();
    int from = 0;
    while (from < tokens.size()) {
      int start = from;
      Optional<Split> split = thousands(start, false).or(() -> decimal(start));
      split.ifPresent(splits::add);
      from = split.map(Split::to).orElse(start) + 1;
    }
    int commas = splits.stream().mapToInt(split -> (split.to() - split.from()) / 2).sum();
    return commas == surplus ? splits.stream().findFirst().map(Split::advice) : Optional.empty();
  }

  private Optional<Split> thousands(int from, boolean orSpaces) {
    if (!text(from).matches("[1-9]\\d{0,2}") || isDegreeOrWeight(from)) {
      return Optional.empty();
    }
    StringBuilder written = new StringBuilder(text(from));
    int to = from;
    while (!text(to).contains(".")) {
      if (text(to + 1).matches("[,'’]") && touches(to + 1) && touches(to + 2) && isGroup(to + 2)) {
        written.append(text(to + 1)).append(text(to + 2));
        to += 2;
      } else if (orSpaces && isGroup(to + 1) && !isInNamedShape()) {
        written.append(' ').append(text(to + 1));
        to++;
      } else {
        break;
      }
    }
    String number = written.toString();
    // Hardly anyone ends decimals with a 0, but 1,125 may well be either.
    String orDecimal =
        number.matches("\\d+,\\d\\d[1-9]")
            ? ", or " + number.replace(',', '.') + " if the comma marks decimals."
            : ".";
    return to == from
        ? Optional.empty()
        : Optional.of(
            new Split(
                from,
                to,
                "Nothing may stand between the thousands of a number. For "
                    + number
                    + " write "
                    + number.replaceAll("[^\\d.]", "")
                    + orDecimal));
  }

  private Optional<Split> decimal(int from) {
    boolean found =
        text(from).matches("\\d+")
            && type(from + 1) == FclLexer.COMMA
            && text(from + 2).matches("\\d+([eE].*)?")
            && touches(from + 1)
            && touches(from + 2);
    String advice = "Decimals take a point. For %1$s,%2$s write %1$s.%2$s.";
    return found
        ? Optional.of(new Split(from, from + 2, advice.formatted(text(from), text(from + 2))))
        : Optional.empty();
  }

  /** These lie between 0 and 1, so a comma in them marks decimals. */
  private boolean isDegreeOrWeight(int index) {
    return type(index - 1) == FclLexer.WITH
        || (type(3) == FclLexer.OPEN
            && type(index - 1) == FclLexer.COMMA
            && type(index - 2) == FclLexer.NUMBER);
  }

  private boolean isInNamedShape() {
    return type(0) == FclLexer.TERM && type(3) == FclLexer.ID;
  }

  private boolean isGroup(int index) {
    return text(index).matches("\\d{3}(\\.\\d+)?");
  }

  /** Whether the token follows the one before it without a space. */
  private boolean touches(int index) {
    return index > 0
        && index < tokens.size()
        && tokens.get(index).getStartIndex() == tokens.get(index - 1).getStopIndex() + 1;
  }

  private String text(int index) {
    return type(index) == Token.EOF ? "" : tokens.get(index).getText();
  }

  private int type(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }
}
