package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.fcl.BlockDraft.Section;
import dev.fettle.fuzzy.fcl.StatementReader.Statement;
import dev.fettle.fuzzy.grammar.FclLexer;
import dev.fettle.fuzzy.grammar.FclParser;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads the one-line settings of a section: operators, METHOD, DEFAULT and RANGE. */
final class SettingReader {
  private final Findings findings;

  SettingReader(Findings findings) {
    this.findings = findings;
  }

  /** The section's one statement with this keyword. Two that disagree are an error. */
  FclParser.@Nullable StatementContext only(Section section, int keyword) {
    FclParser.StatementContext first = null;
    for (Statement statement : section.validStatements(keyword)) {
      FclParser.StatementContext tree = Objects.requireNonNull(statement.tree());
      if (first == null) {
        first = tree;
      } else if (!first.getChild(0).getText().equalsIgnoreCase(tree.getChild(0).getText())) {
        findings.error(
            "conflict",
            tree.start,
            tree.start.getText()
                + " is set otherwise on line "
                + findings.at(first.start).line()
                + ". Keep one of the two.");
      }
    }
    return first;
  }

  /** The value of a line such as {@code AND : MIN;}. */
  <T> @Nullable T choice(Section section, int keyword, Map<String, T> choices) {
    FclParser.StatementContext tree = only(section, keyword);
    if (tree == null || tree.setting() == null) {
      return null;
    }
    Token word = tree.setting().ID().getSymbol();
    T chosen = choices.get(word.getText().toUpperCase(Locale.ROOT));
    if (chosen == null) {
      findings.error(
          "unknown_name",
          word,
          Spelling.unknown(
              tree.start.getText().toUpperCase(Locale.ROOT), word.getText(), choices.keySet()));
    }
    return chosen;
  }

  /**
   * Returns the DEFAULT. NC (no change) gives NaN, because an evaluation has no previous value to
   * keep.
   */
  double fallback(Section section) {
    FclParser.StatementContext tree = only(section, FclLexer.DEFAULT);
    if (tree == null || tree.fallback() == null) {
      return Double.NaN;
    }
    FclParser.FallbackContext fallback = tree.fallback();
    for (Token word : new Token[] {fallback.word, fallback.kept}) {
      if (word != null
          && !word.getText().equalsIgnoreCase("NC")
          && !word.getText().equalsIgnoreCase("nan")) {
        findings.error(
            "syntax",
            word,
            "DEFAULT is a number or NC, not " + Spelling.quote(word.getText()) + ".");
      }
    }
    return fallback.number() == null ? Double.NaN : number(fallback.number());
  }

  double number(FclParser.NumberContext tree) {
    double size = TermReader.number(tree.NUMBER().getSymbol(), findings);
    if (Double.isInfinite(size)) {
      findings.error("invalid", tree.start, tree.getText() + " is too large a number.");
    }
    return tree.start.getType() == FclLexer.MINUS ? -size : size;
  }

  /**
   * Returns the RANGE, or null if an end is infinite. That is how fuzzylite writes a range that is
   * not set.
   */
  Variable.@Nullable Range range(FclParser.RangeContext tree) {
    double low = bound(tree.low);
    double high = bound(tree.high);
    if (low > high) {
      findings.error(
          "invalid",
          tree.low.start,
          "RANGE runs from "
              + tree.low.getText()
              + " down to "
              + tree.high.getText()
              + ". Put the lower end first.");
    }
    if (tree.low.getText().matches("[-+]?\\d+")
        && tree.DOTS().getSymbol().getStartIndex() == tree.low.stop.getStopIndex() + 1) {
      findings.unportable(tree.low.start, "a RANGE written (0..5)", "put spaces round the dots");
    }
    return Double.isFinite(high - low) && low <= high ? new Variable.Range(low, high) : null;
  }

  private double bound(FclParser.BoundContext tree) {
    double size = Double.POSITIVE_INFINITY;
    if (tree.NUMBER() != null) {
      size = TermReader.number(tree.stop, findings);
    } else if (!tree.stop.getText().equalsIgnoreCase("inf")) {
      findings.error(
          "syntax",
          tree.stop,
          "the ends of a RANGE are numbers, not " + Spelling.quote(tree.stop.getText()) + ".");
      size = Double.NaN;
    }
    return tree.start.getType() == FclLexer.MINUS ? -size : size;
  }
}
