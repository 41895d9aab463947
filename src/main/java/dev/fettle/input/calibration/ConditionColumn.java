package dev.fettle.input.calibration;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Grid;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.Variable;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.records.TemperatureScale;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A column of failure records that gives a condition: a number, a term or a file for each life. */
final class ConditionColumn {
  private static final Pattern FILE = Pattern.compile("(?i).+\\.(csv|tsv|txt|dat|xlsx)");

  private final ModeUnderTest mode;
  private final String condition;
  private final InputFile records;
  private final Table table;
  private final int column;
  private final double[] numbers;
  private final Map<String, Node> files = new HashMap<>();

  ConditionColumn(
      ModeUnderTest mode, String condition, InputFile records, Table table, int column) {
    this.mode = mode;
    this.condition = condition;
    this.records = records;
    this.table = table;
    this.column = column;
    double[] read =
        table.numbers(
            column,
            table
                .filledCells(column)
                .filter(cell -> FILE.matcher(cell).matches() || !cell.matches("[-+−.,]?\\d.*"))
                .map(cell -> cell.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet()));
    // Terms that reach beyond a share can only mean 88 by a cell that says 88%.
    boolean inPercent = !table.isHeadedPercent(column) && ends().anyMatch(point -> point > 5);
    for (int row = 0; row < read.length; row++) {
      read[row] *= inPercent && table.cell(row, column).endsWith("%") ? 100 : 1;
    }
    numbers = read;
    requireCelsius();
  }

  /** Rules take a number as it is written, so it cannot be converted for the base alone. */
  private void requireCelsius() {
    TemperatureScale scale = TemperatureScale.named(table.unit(column));
    if (scale != null
        && scale != TemperatureScale.CELSIUS
        && mode.isPhysical(condition)
        && Arrays.stream(numbers).anyMatch(Double::isFinite)) {
      throw new InputException(
          table.header(),
          "column "
              + Spelling.quote(table.headers().get(column))
              + " is in "
              + scale.symbol()
              + ", but the base of "
              + mode.name()
              + " takes °C. Convert the column, and its header, to °C.");
    }
  }

  /** The ends of the terms of the inputs that read this condition. */
  private DoubleStream ends() {
    DoubleStream.Builder ends = DoubleStream.builder();
    Grid grid = new Grid(mode.step(), mode.step());
    Map<String, Node> number = Map.of(condition, new Node.Scalar("1", false, table.header()));
    RuleChain chain = mode.model().chain();
    if (!(mode.written(condition) instanceof Node.Mapping)
        && chain.sources().anyMatch(RuleChain.GivenTerm.class::isInstance)) {
      ReadLog log = new ReadLog();
      chain = log.attempt(() -> mode.under(number, grid, new ReadLog()).chain()).orElse(chain);
    }
    for (RuleChain.Link link : chain.links()) {
      for (int i = 0; i < link.sources().size(); i++) {
        if (link.sources().get(i) instanceof RuleChain.Measured measured
            && measured.name().equals(condition)) {
          Variable.Range extent = link.rules().block().inputs().get(i).extent();
          ends.add(extent.low()).add(extent.high());
        }
      }
    }
    return ends.build();
  }

  String condition() {
    return condition;
  }

  /** Notes the column as read, and returns what is doubtful in these rows of it. */
  List<Problem> noteIn(TableUse use, int[] rows) {
    double[] given = Arrays.stream(numbers).filter(Double::isFinite).toArray();
    if (given.length > 0) {
      use.numbers(column, "condition", table.unit(column), numbers);
    } else {
      use.column(column, "condition");
    }
    List<Problem> doubts = new ArrayList<>();
    doubt(
        doubts,
        Arrays.stream(rows).filter(this::isBlank),
        "without a value for it. The study's own value stands in, which blurs the effect of this"
            + " condition. Fill those cells if you can.");
    DoubleSummaryStatistics terms = ends().summaryStatistics();
    double span = terms.getMax() - terms.getMin();
    doubt(
        doubts,
        Arrays.stream(rows)
            .filter(
                row ->
                    span > 0
                        && (numbers[row] < terms.getMin() - span
                            || numbers[row] > terms.getMax() + span)),
        "far outside its terms, which run from "
            + Numbers.readable(terms.getMin())
            + " to "
            + Numbers.readable(terms.getMax())
            + ". Check the unit, and empty any cell that is a code for a missing value.");
    return doubts;
  }

  private void doubt(List<Problem> doubts, IntStream which, String what) {
    int[] rows = which.toArray();
    if (rows.length > 0) {
      doubts.add(
          Problem.warning(
              "condition",
              table.at(rows[0]),
              "the condition "
                  + Spelling.quote(condition)
                  + " has "
                  + Numbers.count(rows.length, "row", "rows")
                  + " "
                  + what));
    }
  }

  private boolean isBlank(int row) {
    return Table.isMissing(table.cell(row, column)) && !isTerm(table.cell(row, column));
  }

  /** "None" is a missing value unless the rules have a term of that name. */
  private boolean isTerm(String word) {
    return mode.model().chain().links().stream()
        .flatMap(link -> link.rules().block().inputs().stream())
        .anyMatch(input -> input.termIndex(word) >= 0);
  }

  boolean namesFile(int row) {
    return FILE.matcher(table.cell(row, column)).matches();
  }

  /** A text that is equal for rows with the same value. It is empty for the study's own. */
  String key(int row) {
    return isBlank(row)
        ? ""
        : namesFile(row)
            ? records.path().resolveSibling(table.cell(row, column).replace('\\', '/')).toString()
            : Double.isNaN(numbers[row]) ? table.text(row, column) : Numbers.exact(numbers[row]);
  }

  /** A row's value, as a study would give it. */
  Node value(int row) {
    if (isBlank(row)) {
      return mode.written(condition);
    }
    return namesFile(row)
        ? files.computeIfAbsent(key(row), file -> record(file, table.at(row)))
        : new Node.Scalar(key(row), false, table.at(row));
  }

  /** A record is read as the study reads this condition. If that is no record, by its name. */
  private Node record(String file, Location at) {
    String reference = mode.file().resources().referenceTo(Path.of(file));
    Node.Mapping keys =
        mode.written(condition) instanceof Node.Mapping own && own.get("file") != null
            ? own
            : Node.Mapping.empty(at)
                .with("column", new Node.Scalar(columnOf(reference, at), false, at));
    return new Node.Mapping(keys.with("file", new Node.Scalar(reference, false, at)).entries(), at);
  }

  private String columnOf(String reference, Location at) {
    Table record =
        TableReader.read(
            mode.file().resources().file(reference, at),
            TableOptions.NONE,
            List.of(condition),
            null);
    return record.find(condition) < 0 && record.headers().size() == 2
        ? record.headers().get(1)
        : condition;
  }
}
