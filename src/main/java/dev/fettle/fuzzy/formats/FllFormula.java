package dev.fettle.fuzzy.formats;

import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.formats.text.Phrase;
import dev.fettle.fuzzy.formats.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Translates the formula of a Function term. fuzzylite ranks % with * and /, and works powers out
 * from the right. FCL does neither, so those get parentheses.
 */
final class FllFormula {
  private static final Pattern TOKEN =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\d_.]*|\\S");

  /** Each function in FCL, with %s for each argument. */
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "exp", "exp(%s)",
          "log", "ln(%s)",
          "log10", "(ln(%s) / ln(10))",
          "sin", "sin(%s)",
          "cos", "cos(%s)",
          "tan", "tan(%s)",
          "abs", "abs(%s)",
          "fabs", "abs(%s)",
          "sqrt", "sqrt(%s)",
          "pow", "((%s) ^ (%s))");

  private final Tokens tokens;
  private final List<ImportedVariable> inputs;
  private final List<String> reads = new ArrayList<>();

  private FllFormula(Phrase formula, List<ImportedVariable> inputs) {
    tokens = new Tokens(formula, TOKEN);
    this.inputs = inputs;
  }

  static ImportedTerm read(Phrase formula, List<ImportedVariable> inputs) {
    FllFormula reader = new FllFormula(formula, inputs);
    String fcl = reader.sum();
    reader.tokens.expectEnd();
    return ImportedTerm.formula(fcl, reader.reads);
  }

  private String sum() {
    StringBuilder sum = new StringBuilder(product());
    while (tokens.peek().is("+") || tokens.peek().is("-")) {
      sum.append(' ').append(tokens.next().text()).append(' ').append(product());
    }
    return sum.toString();
  }

  private String product() {
    String product = signed();
    while (tokens.peek().text().matches("[*/%]")) {
      String operator = tokens.next().text();
      product =
          operator.equals("%")
              ? "(" + product + ") % (" + signed() + ")"
              : product + " " + operator + " " + signed();
    }
    return product;
  }

  private String signed() {
    if (tokens.accept("-")) {
      return "(0 - " + signed() + ")";
    }
    tokens.accept("+");
    String base = atom();
    return tokens.accept("^") ? base + " ^ (" + signed() + ")" : base;
  }

  private String atom() {
    if (tokens.accept("~")) {
      return "(0 - " + atom() + ")";
    }
    if (tokens.accept("(")) {
      String inner = sum();
      tokens.expect(")");
      return "(" + inner + ")";
    }
    if (tokens.peek().text().matches("\\.?\\d.*")) {
      return ImportedTerm.number(tokens.next().finiteNumber());
    }
    if (!tokens.peek().text().matches("[\\p{L}_].*")) {
      throw tokens.missing("a number or an input");
    }
    Phrase name = tokens.next();
    return tokens.accept("(") ? call(name) : input(name);
  }

  private String call(Phrase name) {
    String form = name.choice("function", FUNCTIONS);
    List<String> arguments = new ArrayList<>(List.of(sum()));
    if (name.is("pow")) {
      tokens.expect(",");
      arguments.add(sum());
    }
    tokens.expect(")");
    return form.formatted(arguments.toArray());
  }

  private String input(Phrase name) {
    for (ImportedVariable input : inputs) {
      if (input.written.text().equals(name.text())) {
        reads.add(input.name);
        return input.name;
      }
    }
    throw name.unsupported(
        "a formula that reads " + name.quoted() + ", which is not an input,",
        Spelling.hint(name.text(), inputs.stream().map(input -> input.written.text()).toList()));
  }
}
