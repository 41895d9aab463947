package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.tools.DecisionTable;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the values that a user gives to a block's inputs: as words, or as the rows of a table. */
public final class RuleInputs {
  private static final int MOST_ROWS = 1_000_000;

  private final FunctionBlock block;

  public RuleInputs(FunctionBlock block) {
    this.block = block;
  }

  /** Whether a rule or a term reads this input. */
  public boolean isNeeded(int input) {
    return block.shapesRead(input)
        || block.rules().stream()
            .anyMatch(rule -> rule.premise().clauses().anyMatch(is -> is.variable() == input));
  }

  /** The input of this name; an exact match wins over one in another letter case. */
  public int input(String name, Location at) {
    List<String> names = block.inputNames();
    List<String> alike =
        names.contains(name)
            ? List.of(name)
            : names.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new InputException(at, Spelling.unknown("input", name, names));
    }
    return names.indexOf(alike.get(0));
  }

  /** {@code name=value} words, by input name. A value is a number, or the name of a term. */
  public Map<String, Object> words(List<String> words) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String word : words) {
      Location at = Location.of(word);
      int equals = word.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            at,
            "write name=value, as in "
                + block.inputNames().stream().findFirst().orElse("age")
                + "=3.");
      }
      int index = input(word.substring(0, equals).strip(), at);
      Variable input = block.inputs().get(index);
      String text = word.substring(equals + 1).strip();
      boolean term = input.termNames().contains(text) && !block.shapesRead(index);
      if (!term && Double.isNaN(Units.number(text))) {
        throw new InputException(
            at,
            Spelling.quote(text)
                + " is neither a number nor a term of "
                + Spelling.quote(input.name())
                + ". "
                + Spelling.hint(text, input.termNames()));
      }
      if (values.put(input.name(), term ? text : (Object) Units.number(text)) != null) {
        throw new InputException(at, Spelling.quote(input.name()) + " is given twice. Keep one.");
      }
    }
    return values;
  }

  /** Reads {@code name=value} words, which must give every input that is needed. */
  public Map<String, Object> point(List<String> words, Location at) {
    Map<String, Object> values = words(words);
    List<String> missing =
        IntStream.range(0, block.inputs().size())
            .filter(this::isNeeded)
            .mapToObj(block.inputNames()::get)
            .filter(name -> !values.containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          at,
          "the rules need a value for "
              + String.join(", ", missing)
              + ". Add "
              + missing.stream().map(name -> name + "=...").collect(Collectors.joining(" "))
              + ".");
    }
    return values;
  }

  /** A point for each row of a table whose header names the inputs. */
  public List<Map<String, Object>> rows(
      InputFile file, TableOptions options, Consumer<Problem> warnings) {
    Table table =
        TableReader.readAs(TableReader.Content.RULE_VALUES, file, options, block.inputNames());
    if (table.rows() > MOST_ROWS) {
      throw new InputException(
          table.header(),
          "there are more than " + Numbers.readable(MOST_ROWS) + " rows. Split the table.");
    }
    List<Map<String, Object>> rows =
        Stream.<Map<String, Object>>generate(LinkedHashMap::new).limit(table.rows()).toList();
    Set<Integer> used = new HashSet<>();
    for (int i = 0; i < block.inputs().size(); i++) {
      Variable input = block.inputs().get(i);
      int column = table.find(input.name());
      // A header that is exactly another input's name is that input's alone.
      boolean taken =
          column >= 0
              && !table.headers().get(column).equals(input.name())
              && block.inputNames().contains(table.headers().get(column));
      if ((column < 0 || taken) && isNeeded(i)) {
        throw new InputException(
            table.header(),
            "there is no column for the input "
                + Spelling.quote(input.name())
                + ". The table has: "
                + String.join(", ", table.headers())
                + ".");
      }
      if (column >= 0 && !taken) {
        used.add(column);
        fill(table, column, input, block.shapesRead(i) ? List.of() : input.termNames(), rows);
      }
    }
    IntStream.range(0, table.headers().size())
        .filter(column -> !used.contains(column))
        .forEach(
            column ->
                warnings.accept(
                    Problem.warning(
                        "unused",
                        table.header(),
                        "column "
                            + Spelling.quote(table.headers().get(column))
                            + " is not an input, and is not read.")));
    return rows;
  }

  private static void fill(
      Table table, int column, Variable input, List<String> terms, List<Map<String, Object>> rows) {
    double[] numbers =
        table.numbers(
            column,
            terms.stream().map(term -> term.toLowerCase(Locale.ROOT)).collect(Collectors.toSet()));
    for (int row = 0; row < numbers.length; row++) {
      String cell = table.cell(row, column);
      if (Double.isNaN(numbers[row]) && !terms.contains(cell)) {
        throw table.error(
            row,
            column,
            "is neither a number nor a term. Give the input a value, or remove the row.");
      }
      rows.get(row).put(input.name(), Double.isNaN(numbers[row]) ? cell : (Object) numbers[row]);
    }
  }

  /** Runs the rules at a point. */
  public void fire(Inference inference, Map<String, Object> point) {
    for (int i = 0; i < block.inputs().size(); i++) {
      Variable input = block.inputs().get(i);
      Object value = point.get(input.name());
      inference.set(i, value instanceof Double number ? number : Double.NaN);
      for (int t = 0; value instanceof String term && t < input.terms().size(); t++) {
        inference.setDegree(i, t, input.terms().get(t).name().equals(term) ? 1 : 0);
      }
    }
    inference.fire();
  }

  /** The rows of a decision table for this block. */
  public List<DecisionTable.Row> decisionTable(InputFile file, TableOptions options) {
    List<String> possible = new DecisionTable(block).possibleHeaders();
    Table table = TableReader.readAs(TableReader.Content.RULE_VALUES, file, options, possible);
    List<String> headers = new ArrayList<>();
    for (String header : table.headers()) {
      String bare =
          (block.outputNames().stream().anyMatch(header::equalsIgnoreCase)
                  ? DecisionTable.THEN
                  : DecisionTable.IF)
              + header;
      List<String> alike =
          possible.contains(header)
              ? List.of(header)
              : Stream.of(header, bare)
                  .flatMap(
                      name ->
                          possible.stream()
                              .filter(known -> Table.plain(known).equals(Table.plain(name))))
                  .limit(1)
                  .toList();
      if (alike.isEmpty() || headers.contains(alike.get(0))) {
        throw new InputException(
            table.header(),
            alike.isEmpty()
                ? Spelling.unknown("column", header, possible)
                : "the column " + Spelling.quote(header) + " is there twice. Keep one.");
      }
      headers.add(alike.get(0));
    }
    if (table.rows() == 0) {
      throw new InputException(
          table.header(),
          "the table has no rows, so every rule would be removed. Check that it is the right"
              + " file.");
    }
    double[] weights =
        headers.contains(DecisionTable.WEIGHT)
            ? table.numbers(headers.indexOf(DecisionTable.WEIGHT))
            : null;
    Set<String> labels = block.rules().stream().map(Rule::label).collect(Collectors.toSet());
    List<DecisionTable.Row> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Map<String, String> cells = new HashMap<>();
      for (int column = 0; column < headers.size(); column++) {
        cells.put(headers.get(column), table.cell(row, column));
      }
      // Some programs write the label 7 as 7.0.
      cells.computeIfPresent(
          DecisionTable.RULE,
          (unused, label) ->
              labels.contains(label) ? label : label.replaceFirst("^(\\d+)[.,]0+$", "$1"));
      cells.put(
          DecisionTable.WEIGHT,
          weights == null || Double.isNaN(weights[row]) ? "" : Numbers.exact(weights[row]));
      rows.add(new DecisionTable.Row(cells, table.at(row)));
    }
    return rows;
  }
}
