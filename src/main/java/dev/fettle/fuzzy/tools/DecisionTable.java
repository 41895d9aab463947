package dev.fettle.fuzzy.tools;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Output;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Shows the rules of a block as rows of text. A row has a label, a cell for each variable in the
 * conditions, a cell for each output, and a weight. If a rule's condition cannot be split by
 * variable, the whole of it goes into one cell.
 */
public final class DecisionTable {
  public static final String RULE = "rule";
  public static final String GROUP = "rule block";
  public static final String CONDITION = "other condition";
  public static final String WEIGHT = "weight";
  public static final String IF = "IF ";
  public static final String THEN = "THEN ";

  /** A rule as cells by header; an empty cell is left out. */
  public record Row(Map<String, String> cells, Location at) {
    public String cell(String header) {
      return cells.getOrDefault(header, "");
    }
  }

  private final FunctionBlock block;

  public DecisionTable(FunctionBlock block) {
    this.block = block;
  }

  /** Every header that a table of this block may have. */
  public List<String> possibleHeaders() {
    Stream<String> conditions =
        Stream.concat(block.inputNames().stream(), block.outputNames().stream())
            .map(name -> IF + name);
    return Stream.of(
            Stream.of(RULE, GROUP),
            conditions,
            Stream.of(CONDITION),
            block.outputNames().stream().map(name -> THEN + name),
            Stream.of(WEIGHT))
        .flatMap(headers -> headers)
        .toList();
  }

  /** The headers that its rules need, with every input that has terms and every output. */
  public List<String> headers() {
    Set<String> needed = new HashSet<>(List.of(RULE, WEIGHT));
    rows().forEach(row -> needed.addAll(row.cells().keySet()));
    block.inputs().stream()
        .filter(input -> !input.terms().isEmpty())
        .forEach(input -> needed.add(IF + input.name()));
    block.outputNames().forEach(name -> needed.add(THEN + name));
    return possibleHeaders().stream().filter(needed::contains).toList();
  }

  /** A row for each rule, in the file's order. */
  public List<Row> rows() {
    return block.rules().stream().map(this::row).toList();
  }

  /**
   * Returns the name of a rule block in the table. A block without a unique name is shown by its
   * number.
   */
  String groupName(Rule.Group group) {
    boolean unique =
        !group.name().isEmpty()
            && block.groups().stream().filter(other -> other.name().equals(group.name())).count()
                == 1;
    return unique ? group.name() : "#" + (block.groups().indexOf(group) + 1);
  }

  private Row row(Rule rule) {
    Map<String, String> cells = new HashMap<>();
    // Only the outermost AND is taken apart, so that every operator keeps its operands.
    List<Premise> parts =
        rule.premise() instanceof Premise.Joined joined && joined.all()
            ? joined.parts()
            : List.of(rule.premise());
    for (Premise part : parts) {
      int[] variables = part.clauses().mapToInt(Premise.Is::variable).distinct().toArray();
      String name = block.variable(variables[0]).name();
      String text = block.text(part);
      if (variables.length > 1
          || text.contains("(")
          || cells.put(
                  IF + name, text.replaceAll("(^| OR | AND )" + Pattern.quote(name) + " IS ", "$1"))
              != null
          || text.contains(" AND ")) {
        cells.clear();
        cells.put(CONDITION, block.text(rule.premise()));
        break;
      }
    }
    for (Rule.Conclusion conclusion : rule.conclusions()) {
      Variable output = block.outputs().get(conclusion.output()).variable();
      cells.merge(
          THEN + output.name(),
          output.terms().get(conclusion.term()).name(),
          (a, b) -> a + " AND " + b);
    }
    cells.put(RULE, rule.label());
    if (block.groups().size() > 1) {
      cells.put(GROUP, groupName(rule.group()));
    }
    if (rule.weight() != 1) {
      cells.put(WEIGHT, Numbers.exact(rule.weight()));
    }
    return new Row(cells, rule.at());
  }

  /** A row's IF part as FCL. */
  String condition(Row row) {
    List<String> parts = new ArrayList<>();
    for (int v = 0; v < block.inputs().size() + block.outputs().size(); v++) {
      String name = block.variable(v).name();
      List<String> terms = block.conditionTerms(v).stream().map(Term::name).toList();
      if (!row.cell(IF + name).isEmpty()) {
        parts.add(
            Arrays.stream(words(row, IF + name).split("(?i) OR ", -1))
                .map(term -> name + keyword(" IS ") + spelled(term, terms, name, row))
                .collect(Collectors.joining(keyword(" OR "))));
      }
    }
    if (!row.cell(CONDITION).isEmpty()) {
      parts.add(
          Pattern.compile("\\b(IS|AND|OR|NOT)\\b")
              .matcher(words(row, CONDITION))
              .replaceAll(word -> keyword(word.group())));
    }
    if (parts.isEmpty()) {
      throw new InputException(
          row.at(),
          "this rule has no condition. Fill in at least one IF column, or remove the row.");
    }
    return parts.stream()
        .map(part -> parts.size() > 1 && part.matches("(?i).* OR .*") ? "(" + part + ")" : part)
        .collect(Collectors.joining(keyword(" AND ")));
  }

  /** A row's THEN part as FCL, with its weight. */
  String conclusion(Row row) {
    List<String> parts = new ArrayList<>();
    for (Output output : block.outputs()) {
      if (!row.cell(THEN + output.name()).isEmpty()) {
        for (String term : words(row, THEN + output.name()).split("(?i) AND ", -1)) {
          parts.add(
              output.name()
                  + keyword(" IS ")
                  + spelled(term, output.variable().termNames(), output.name(), row));
        }
      }
    }
    if (parts.isEmpty()) {
      throw new InputException(
          row.at(), "this rule has no conclusion. Fill in a THEN column, or remove the row.");
    }
    double weight = row.cell(WEIGHT).isEmpty() ? 1 : Units.number(row.cell(WEIGHT));
    if (!(weight >= 0)) {
      throw new InputException(
          row.at(),
          "the weight " + Spelling.quote(row.cell(WEIGHT)) + " is not a number of 0 or more.");
    }
    return String.join(block.fuzzylite() ? " and " : ", ", parts)
        + (weight == 1
            ? ""
            : keyword(" WITH ") + BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString());
  }

  /** fuzzylite wants the words of a rule in lower case. */
  String keyword(String word) {
    return block.fuzzylite() ? word.toLowerCase(Locale.ROOT) : word;
  }

  /**
   * Returns the text of a cell, and refuses anything but terms and operators. Other text could end
   * the rule or start a comment in the FCL file.
   */
  private static String words(Row row, String header) {
    String text = row.cell(header).replaceAll("[\\s\\h]+", " ");
    if (!text.matches("[\\p{L}\\p{M}\\d_ ()]*+")
        || Pattern.compile("(?i)\\b(RULE|TERM|THEN|WITH|END_\\w+)\\b").matcher(text).find()) {
      throw new InputException(
          row.at(),
          Spelling.quote(text)
              + " under "
              + Spelling.quote(header)
              + " is not made of terms. Write a term such as low, NOT low or low OR medium; an"
              + " empty cell means any.");
    }
    return text;
  }

  /**
   * Returns the hedges and the term in a cell, with the term spelt as in the FCL file. Spreadsheets
   * often change the letter case.
   */
  private String spelled(String text, List<String> terms, String variable, Row row) {
    String term = text.substring(text.lastIndexOf(' ') + 1);
    List<String> alike =
        terms.contains(term)
            ? List.of(term)
            : terms.stream().filter(term::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new InputException(
          row.at(),
          Spelling.quote(variable)
              + " has no term "
              + Spelling.quote(term)
              + ". "
              + Spelling.hint(term, terms));
    }
    return text.substring(0, text.length() - term.length())
            .toLowerCase(Locale.ROOT)
            .replace("not ", keyword("NOT "))
        + alike.get(0);
  }
}
