package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.tools.DecisionTable;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the two kinds of table for a block: the values of its inputs, and its decision table. */
public final class RuleTables {
  /** A table's rows, with what was understood of it. */
  public record Read<T>(List<T> rows, TableReading reading, List<Problem> warnings) {}

  private static final int MOST_ROWS = 1_000_000;

  /** A study gives these inputs in hours, unless its fuzzy mode has a time_unit. */
  private static final Set<String> TIMES =
      Set.of("age", "inspection_period", "time", "since_action");

  private final FunctionBlock block;

  public RuleTables(FunctionBlock block) {
    this.block = block;
  }

  /** A point for each row of a table whose header names the inputs. */
  public Read<Map<String, Object>> points(InputFile file, TableOptions options) {
    Table table =
        TableReader.readAs(TableReader.Content.RULE_VALUES, file, options, block.inputNames());
    if (table.rows() > MOST_ROWS) {
      throw new InputException(
          table.header(),
          "there are more than " + Numbers.readable(MOST_ROWS) + " rows. Split the table.");
    }
    List<Map<String, Object>> rows =
        Stream.<Map<String, Object>>generate(LinkedHashMap::new).limit(table.rows()).toList();
    TableUse use = new TableUse(table);
    RuleInputs inputs = new RuleInputs(block);
    for (int i = 0; i < block.inputs().size(); i++) {
      Variable input = block.inputs().get(i);
      int column = table.find(input.name());
      // A header that is exactly another input's name is that input's alone.
      boolean taken =
          column >= 0
              && !table.headers().get(column).equals(input.name())
              && block.inputNames().contains(table.headers().get(column));
      if ((column < 0 || taken) && inputs.isNeeded(i)) {
        throw new InputException(
            table.header(),
            "there is no column for the input "
                + Spelling.quote(input.name())
                + ". The table has: "
                + String.join(", ", table.headers())
                + ".");
      }
      if (column >= 0 && !taken) {
        note(table, column, input, fill(table, column, i, rows), use);
      }
    }
    return new Read<>(rows, use.reading(), use.warnOfPassedOver("input of the rules"));
  }

  /** Puts an input's values into the rows, and gives its numbers, with NaN for a term. */
  private double[] fill(Table table, int column, int index, List<Map<String, Object>> rows) {
    Variable input = block.inputs().get(index);
    List<String> terms = block.shapesRead(index) ? List.of() : input.termNames();
    double[] numbers = table.numbersAmongWords(column);
    for (int row = 0; row < numbers.length; row++) {
      Object value = numbers[row];
      if (Double.isNaN(numbers[row])) {
        String cell = table.cell(row, column);
        int term = terms.isEmpty() ? -1 : input.termIndex(cell);
        if (term < 0) {
          throw table.error(
              row,
              column,
              cell.isEmpty() || terms.isEmpty()
                  ? "is not a number. Give the input a value, or remove the row."
                  : "is neither a number nor a term. " + Spelling.hint(cell, terms));
        }
        value = terms.get(term);
      }
      rows.get(row).put(input.name(), value);
    }
    return numbers;
  }

  /** A rule file names no units, so nothing can be converted. */
  private static void note(
      Table table, int column, Variable input, double[] numbers, TableUse use) {
    String header = table.headers().get(column);
    String unit = Table.plain(header).equals(Table.plain(input.name())) ? "" : table.unit(column);
    double hours = Units.secondsIn(unit) / 3600;
    // If even one such unit lies far beyond the terms, the rules cannot be written in hours.
    if (TIMES.contains(input.name())
        && hours > 0
        && hours != 1
        && hours < 10 * input.extent().high()
        && Arrays.stream(numbers).anyMatch(Double::isFinite)) {
      throw table.headerError(
          column,
          "has the unit "
              + Spelling.quote(unit)
              + ", but a rule file does not say in which unit it counts time. Its terms of "
              + Spelling.quote(input.name())
              + " reach to "
              + Numbers.readable(input.extent().high())
              + ". Give the values in the unit of the terms, and head the column "
              + Spelling.quote(input.name())
              + ".");
    }
    use.numbers(column, input.name(), unit, numbers);
    if (!unit.isEmpty()) {
      use.note(
          "Column "
              + Spelling.quote(header)
              + " is not converted, so the rules must be written in "
              + unit
              + ".");
    }
  }

  /** The rows of a decision table for this block. */
  public Read<DecisionTable.Row> decisionTable(InputFile file, TableOptions options) {
    List<String> possible = new DecisionTable(block).possibleHeaders();
    Table table = TableReader.readAs(TableReader.Content.RULE_VALUES, file, options, possible);
    TableUse use = new TableUse(table);
    Map<String, Integer> columns = new HashMap<>();
    for (int column = 0; column < table.headers().size(); column++) {
      Optional<String> role = role(table.headers().get(column), possible);
      if (role.isEmpty()) {
        refuseUnlessNotes(table, column, possible);
      } else if (columns.put(role.get(), column) != null) {
        throw table.headerError(column, "is there twice. Keep one.");
      } else {
        use.column(column, role.get());
      }
    }
    Integer weight = columns.get(DecisionTable.WEIGHT);
    double[] weights = weight == null ? null : table.numbers(weight);
    int whole = weight != null && table.isHeadedPercent(weight) ? 100 : 1;
    Set<String> labels = block.rules().stream().map(Rule::label).collect(Collectors.toSet());
    List<DecisionTable.Row> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Map<String, String> cells = new HashMap<>();
      for (Map.Entry<String, Integer> column : columns.entrySet()) {
        cells.put(column.getKey(), table.text(row, column.getValue()));
      }
      if (cells.values().stream().allMatch(String::isEmpty)) {
        use.skip(row, "a note without a rule");
        continue;
      }
      // Some programs write the label 7 as 7.0.
      cells.computeIfPresent(
          DecisionTable.RULE,
          (unused, label) ->
              labels.contains(label) ? label : label.replaceFirst("^(\\d+)[.,]0+$", "$1"));
      cells.put(
          DecisionTable.WEIGHT,
          weights == null || Double.isNaN(weights[row]) ? "" : Numbers.exact(weights[row] / whole));
      rows.add(new DecisionTable.Row(cells, table.at(row)));
    }
    if (rows.isEmpty()) {
      throw new InputException(
          table.header(),
          "the table has no rules, so every rule would be removed. Check that it is the right file."
              + " Its columns may be: "
              + String.join(", ", possible)
              + ".");
    }
    return new Read<>(rows, use.reading(), use.warnOfPassedOver("part of a rule"));
  }

  /** The possible header that a header spells, with or without its IF or THEN and its unit. */
  private Optional<String> role(String header, List<String> possible) {
    return possible.contains(header)
        ? Optional.of(header)
        : Stream.of(header, Table.title(header))
            .flatMap(name -> Stream.of(name, withKeyword(name)))
            .flatMap(
                name ->
                    possible.stream().filter(known -> Table.plain(known).equals(Table.plain(name))))
            .findFirst();
  }

  private String withKeyword(String name) {
    return (block.outputNames().stream().anyMatch(name::equalsIgnoreCase)
            ? DecisionTable.THEN
            : DecisionTable.IF)
        + name;
  }

  /** Passing over a misspelt column would take a condition or a weight out of every rule. */
  private void refuseUnlessNotes(Table table, int column, List<String> possible) {
    String header = table.headers().get(column);
    if (header.matches("(?is)(notes?|comments?|remarks?)\\b.*")) {
      return;
    }
    List<String> variables =
        Stream.concat(block.inputNames().stream(), block.outputNames().stream()).toList();
    Optional<String> near =
        Spelling.nearest(header, possible)
            .or(() -> Spelling.nearest(header, variables).map(this::withKeyword));
    long filled = table.filledCells(column).count();
    long parts = table.filledCells(column).filter(this::couldBePartOfRule).count();
    if (header.matches("(?is)(IF|THEN)\\b.*")
        || near.isPresent()
        || (parts > 0 && 2 * parts >= filled)) {
      throw new InputException(
          table.header(),
          Spelling.unknown("column", header, near.map(List::of).orElse(possible))
              + " If it only holds notes, head it "
              + Spelling.quote("note: " + header)
              + ".");
    }
  }

  /** Whether a cell looks like a weight, or starts with a term or a condition. */
  private boolean couldBePartOfRule(String cell) {
    String term =
        cell.replaceFirst("(?i)^(\\S+ IS )?(NOT )?", "").replaceFirst("(?is) (OR|AND) .*", "");
    return cell.matches("[01]([.,]\\d+)?|\\d+E-\\d+%?|[\\d.,]+ ?%")
        || IntStream.range(0, block.inputs().size() + block.outputs().size())
            .anyMatch(variable -> block.variable(variable).termIndex(term) >= 0);
  }
}
