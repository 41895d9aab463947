package dev.fettle.fuzzy.formats;

import dev.fettle.base.InputException;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.fcl.Comparison;
import dev.fettle.fuzzy.formats.text.Phrase;
import dev.fettle.fuzzy.formats.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads the rules of a .fll file, such as {@code if age is old then state is worn with 0.5}. */
final class FllRules {
  private static final Pattern TOKEN = Pattern.compile("[()]|[^\\s()]+");
  private static final Pattern HEDGE = Pattern.compile("(?i)not|very|somewhat|extremely|seldom");
  private static final Pattern AFTER_TERM = Pattern.compile("(?i)and|or|then|with|\\)|");

  /** Stands for {@code x is any}, which always holds. */
  private static final String ANY = "";

  private final ImportedBlock block;
  private final Map<String, ImportedVariable> variables;
  private int count;

  FllRules(ImportedBlock block, Map<String, ImportedVariable> variables) {
    this.block = block;
    this.variables = variables;
  }

  ImportedBlock.Rule read(Phrase line, ImportedBlock.Group group) {
    count++;
    Tokens tokens = new Tokens(line, TOKEN);
    tokens.expect("if");
    String condition;
    try {
      condition = disjunction(tokens, group);
    } catch (InputException refused) {
      throw Comparison.find(line.text().replaceAll("\\s+", " ").replaceFirst("(?i) then .*", ""))
          .filter(found -> !refused.problems().get(0).kind().equals("unsupported"))
          .map(found -> line.syntax(advice(found)))
          .orElse(refused);
    }
    if (condition.equals(ANY)) {
      throw line.unsupported(
          "a rule whose condition always holds", "Name a term in place of \"any\".");
    }
    tokens.expect("then");
    List<String> conclusions = new ArrayList<>();
    boolean sugeno = false;
    do {
      Phrase name = tokens.peek();
      ImportedVariable output = variable(tokens);
      if (!output.output) {
        throw name.unknown(
            name.quoted() + " is an input, and rules conclude outputs. Name an output.");
      }
      if (group.activation == null && !output.isSugeno() && !output.method.isEmpty()) {
        throw needs(name, "implication", "Minimum");
      }
      sugeno |= output.isSugeno();
      conclusions.add(clause(tokens, output, true));
    } while (tokens.accept("and"));
    double weight = 1;
    if (tokens.accept("with")) {
      weight = ImportedBlock.weight(tokens.next());
    }
    tokens.expectEnd();
    // FCL's ACT would cut the support of a Sugeno rule off at 1.
    block.needsFuzzylite |= sugeno && weight > 1;
    return new ImportedBlock.Rule(count, condition, conclusions, weight, line.at());
  }

  private static String advice(Comparison found) {
    String shape =
        found.side() == 0
            ? "Triangle " + found.edge(-1) + " " + found.edge(0) + " " + found.edge(1)
            : "Ramp " + found.edge(-found.side()) + " " + found.edge(found.side());
    return "a condition names a term, and cannot compare with a number. Give "
        + found.variable()
        + " the line \"term: "
        + found.term()
        + " "
        + shape
        + "\", and write "
        + found.variable()
        + (found.negated() ? " is not " : " is ")
        + found.term()
        + ".";
  }

  private static InputException needs(Phrase place, String key, String example) {
    return place.invalid(
        "this rule needs its block's "
            + key
            + ", and there is none. Write \""
            + key
            + ": "
            + example
            + "\" above the rules.");
  }

  private String disjunction(Tokens tokens, ImportedBlock.Group group) {
    List<String> parts = new ArrayList<>(List.of(conjunction(tokens, group)));
    while (tokens.peek().is("or")) {
      Phrase word = tokens.next();
      if (group.or == null) {
        throw needs(word, "disjunction", "Maximum");
      }
      parts.add(conjunction(tokens, group));
    }
    if (parts.size() == 1 || parts.contains(ANY)) {
      return parts.size() == 1 ? parts.get(0) : ANY;
    }
    // FCL tools disagree on whether AND is applied before OR.
    parts.replaceAll(part -> part.contains(" AND ") ? "(" + part + ")" : part);
    return String.join(" OR ", parts);
  }

  private String conjunction(Tokens tokens, ImportedBlock.Group group) {
    List<String> parts = new ArrayList<>(List.of(operand(tokens, group)));
    while (tokens.peek().is("and")) {
      Phrase word = tokens.next();
      if (group.and == null) {
        throw needs(word, "conjunction", "Minimum");
      }
      parts.add(operand(tokens, group));
    }
    parts.removeIf(ANY::equals);
    return String.join(" AND ", parts);
  }

  private String operand(Tokens tokens, ImportedBlock.Group group) {
    if (tokens.accept("(")) {
      String inner = disjunction(tokens, group);
      tokens.expect(")");
      return inner.contains(" OR ") ? "(" + inner + ")" : inner;
    }
    ImportedVariable variable = variable(tokens);
    // fuzzylite runs its rules in the order of the file, whatever they read.
    block.needsFuzzylite |= variable.output;
    return clause(tokens, variable, false);
  }

  private ImportedVariable variable(Tokens tokens) {
    if (tokens.peek().text().isEmpty()) {
      throw tokens.missing("a variable");
    }
    Phrase name = tokens.next();
    ImportedVariable variable = variables.get(name.text());
    if (variable == null) {
      throw name.unknown(
          Spelling.unknown("variable", name.text(), new TreeSet<>(variables.keySet())));
    }
    tokens.expect("is");
    return variable;
  }

  private static String clause(Tokens tokens, ImportedVariable variable, boolean conclusion) {
    if (tokens.peek().text().isEmpty()) {
      throw tokens.missing("a term");
    }
    StringBuilder hedges = new StringBuilder();
    Phrase word = tokens.next();
    while (HEDGE.matcher(word.text()).matches()
        && !AFTER_TERM.matcher(tokens.peek().text()).matches()) {
      if (conclusion || word.is("seldom")) {
        throw word.unsupported(
            "the hedge " + word.quoted() + (conclusion ? " in a conclusion" : ""),
            "Give " + variable.written.quoted() + " a term for what you mean.");
      }
      hedges.append(word.is("not") ? "NOT" : word.lowerCase()).append(' ');
      word = tokens.next();
    }
    for (ImportedVariable.Entry entry : variable.terms) {
      if (entry.written().text().equals(word.text())) {
        return variable.name + " IS " + hedges + entry.name();
      }
    }
    if (word.is("any") && !conclusion && hedges.isEmpty()) {
      return ANY;
    }
    throw word.unknown(
        variable.written.quoted()
            + " has no term "
            + word.quoted()
            + ". "
            + Spelling.hint(
                word.text(),
                variable.terms.stream().map(entry -> entry.written().text()).toList()));
  }
}
