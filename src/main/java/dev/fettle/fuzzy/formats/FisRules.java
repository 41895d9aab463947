package dev.fettle.fuzzy.formats;

import dev.fettle.base.Numbers;
import dev.fettle.fuzzy.formats.text.Phrase;
import dev.fettle.fuzzy.formats.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rules of a .fis file, such as {@code 1 -2, 3 (0.5) : 1}. */
final class FisRules {
  private static final Pattern RULE =
      Pattern.compile("([^,()]*+),([^,()]*+)\\(([^()]*+)\\) *+:(.*+)");

  /**
   * Octave and fuzzylite put a hedge into the hundredths of a term's number. These are the ones on
   * whose meaning they agree.
   */
  private static final Map<Long, String> HEDGES =
      Map.of(0L, "", 5L, "somewhat ", 20L, "very ", 40L, "very very ");

  private FisRules() {}

  static void read(
      List<Phrase> lines, ImportedBlock block, ImportedBlock.Group group, Source source) {
    for (int i = 0; i < lines.size(); i++) {
      Phrase line = lines.get(i);
      int number = i + 1;
      source.attempt(
          () -> {
            ImportedBlock.Rule rule = rule(line, number, block);
            if (rule.conclusions().isEmpty()) {
              source.warn(
                  "unused",
                  line,
                  "rule "
                      + number
                      + " concludes nothing. Give it a term of an output, or remove it.");
            } else {
              group.rules.add(rule);
            }
          });
    }
  }

  private static ImportedBlock.Rule rule(Phrase line, int number, ImportedBlock block) {
    Matcher parts = RULE.matcher(line.text());
    if (!parts.matches()) {
      throw line.syntax(
          "this rule cannot be read. Write it as in 1 2, 3 (1) : 1, with a term's number for each"
              + " input, a comma, one for each output, the weight, and 1 for AND or 2 for OR.");
    }
    List<String> conditions = clauses(line.group(parts, 1), block.inputs, "input");
    List<String> conclusions = clauses(line.group(parts, 2), block.outputs, "output");
    double weight = ImportedBlock.weight(line.group(parts, 3));
    Phrase connection = line.group(parts, 4);
    if (connection.number() != 1 && connection.number() != 2) {
      throw connection.invalid(
          "a rule ends with 1 for AND or 2 for OR, not " + connection.quoted() + ".");
    }
    if (conditions.isEmpty()) {
      throw line.unsupported("a rule without a condition", "Name a term of at least one input.");
    }
    return new ImportedBlock.Rule(
        number,
        String.join(connection.number() == 1 ? " AND " : " OR ", conditions),
        conclusions,
        weight,
        line.at());
  }

  private static List<String> clauses(Phrase side, List<ImportedVariable> variables, String noun) {
    List<Phrase> codes = side.words();
    if (codes.size() != variables.size()) {
      throw side.invalid(
          "this rule has "
              + Numbers.count(codes.size(), "number", "numbers")
              + " for "
              + Numbers.count(variables.size(), noun, noun + "s")
              + ". Give one for each, and 0 for any that it does not name.");
    }
    List<String> clauses = new ArrayList<>();
    for (int v = 0; v < codes.size(); v++) {
      if (codes.get(v).number() != 0) {
        clauses.add(clause(codes.get(v), variables.get(v)));
      }
    }
    return clauses;
  }

  private static String clause(Phrase code, ImportedVariable variable) {
    double size = Math.abs(code.finiteNumber());
    if (size < 1 || size >= variable.terms.size() + 1) {
      throw code.unknown(
          variable.written.quoted()
              + " has "
              + Numbers.count(variable.terms.size(), "term", "terms")
              + ", and "
              + code.text()
              + " names none of them. Use the number of one of its MF lines.");
    }
    double hundredths = size % 1 * 100;
    String hedge = HEDGES.get(Math.round(hundredths));
    if (hedge == null || Math.abs(hundredths - Math.rint(hundredths)) > 1e-6) {
      throw code.unsupported(
          "the hedge in " + code.text(),
          "Use .05 for somewhat, .2 for very, or a term of its own.");
    }
    String words = (code.number() < 0 ? "NOT " : "") + hedge;
    if (variable.output && !words.isEmpty()) {
      throw code.unsupported(
          "a conclusion with " + words.strip() + " (" + code.text() + ")",
          "Give " + variable.written.quoted() + " a term for what you mean, and conclude that.");
    }
    return variable.name + " IS " + words + variable.terms.get((int) size - 1).name();
  }
}
