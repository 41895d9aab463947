package dev.fettle.input.section;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.failure.Distribution;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.RecordKeys;
import dev.fettle.input.modes.StudyResources;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table that gives each scenario its values: a column for each path, and a row for each draw. */
public final class ScenarioTable {
  private static final Section KEYS =
      new Section(
          "Scenario table",
          "Each column is headed by a study path, and each scenario takes its values from one row."
              + " The values of a row stay together, so the table keeps their correlation.");
  private static final Key<String> FILE =
      KEYS.addMarker(Key.of("file", Forms.FILE, "A CSV, TSV or xlsx file."));
  private static final Key<List<Field>> IGNORE =
      KEYS.add(
          Key.of("ignore", Forms.list(Forms.TEXT), "The paths whose columns are not to be used.")
              .optional("none"));
  private static final Key<String> DECIMAL = KEYS.add(RecordKeys.DECIMAL);
  private static final Key<String> ENCODING = KEYS.add(RecordKeys.ENCODING);
  private static final Key<String> SHEET = KEYS.add(RecordKeys.SHEET);

  private static final Either<Object> ONE = Either.of(Forms.FILE, KEYS);
  static final Form<List<Field>> FORM = Forms.list(ONE);

  /** The values of one path, by row. */
  private record Column(String path, List<Setting> values) {}

  private final Table table;
  private final TableUse use;
  private final String reference;
  private final List<Column> columns = new ArrayList<>();

  /** Reads one entry of {@code scenario_table}. */
  ScenarioTable(Field entry, StudyResources resources) {
    Values keys = entry.isMapping() ? KEYS.read(entry) : null;
    reference = keys == null ? Forms.FILE.read(entry) : keys.get(FILE);
    TableOptions options =
        keys == null
            ? new TableOptions("", "", "", false)
            : new TableOptions(
                keys.find(SHEET).orElse(""),
                keys.find(ENCODING).orElse(""),
                keys.find(DECIMAL).orElse(""),
                false);
    List<String> ignored =
        keys == null ? List.of() : keys.all(IGNORE).stream().map(Field::text).toList();
    table = TableReader.read(resources.file(reference, entry.at()), options, List.of());
    use = new TableUse(table);
    if (!table.hasHeader() || table.rows() < 2 || table.rows() > Study.MOST_SCENARIOS) {
      throw new InputException(
          table.header(),
          "a scenario table needs a header of study paths, and from 2 to "
              + Numbers.readable(Study.MOST_SCENARIOS)
              + " rows of values under it.");
    }
    for (int c = 0; c < table.headers().size(); c++) {
      String path = Table.title(table.headers().get(c));
      boolean unused = path.isEmpty() && table.filledCells(c).findAny().isEmpty();
      if (!unused && ignored.stream().noneMatch(outer -> StudyPaths.isWithin(path, outer))) {
        columns.add(column(c, path));
      }
    }
    resources.understood(List.of("scenarios", reference), use.reading());
  }

  private Column column(int column, String path) {
    if (StudyPaths.scope(path) != Key.Scope.SCENARIO) {
      throw table.headerError(
          column, "cannot differ between scenarios. Remove it, and compare values with --set.");
    }
    double[] numbers = table.numbersAmongWords(column);
    boolean namesFiles = StudyPaths.namesFiles(path);
    List<Setting> values = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      String text = table.text(row, column);
      if (text.isEmpty()) {
        throw table.error(row, column, "is empty. Every scenario needs a value for every path.");
      }
      // As a value of a study, a spreadsheet's error such as #DIV/0! would be an empty comment.
      if (text.startsWith("#") && !namesFiles) {
        throw table.error(row, column, "is not a value. Correct it, or remove the row.");
      }
      if (namesFiles) {
        text = "'" + besideTable(text).replace("'", "''") + "'";
      } else if (!Double.isNaN(numbers[row])) {
        text = (Numbers.exact(numbers[row]) + " " + table.unit(column)).strip();
      }
      values.add(new Setting(path, text, Units.size(text), table.at(row)));
    }
    if (values.stream().allMatch(Setting::isNumber)) {
      use.numbers(column, "scenarios", "", values.stream().mapToDouble(Setting::number).toArray());
    } else {
      use.column(column, "scenarios");
    }
    return new Column(path, values);
  }

  /** A file in a cell is named from the table's folder, and a study names it from its own. */
  private String besideTable(String file) {
    boolean absolute = file.matches("([A-Za-z]:)?[/\\\\].*");
    return absolute ? file : reference.replaceFirst("[^/\\\\]*$", "") + file;
  }

  public int rows() {
    return table.rows();
  }

  public List<String> paths() {
    return columns.stream().map(Column::path).toList();
  }

  Location header() {
    return table.header();
  }

  /** The values of a scenario. After the last row, the table starts again. */
  List<Setting> row(int scenario) {
    return columns.stream().map(column -> column.values.get(scenario % rows())).toList();
  }

  /** Each column of numbers as a value of its own, for the checks that look at one at a time. */
  Stream<UncertainValue> numbers() {
    return columns.stream()
        .filter(column -> column.values.stream().allMatch(Setting::isNumber))
        .map(this::law);
  }

  private UncertainValue law(Column column) {
    String first = column.values.get(0).yaml();
    Quantity.Kind kind =
        !Double.isNaN(Units.number(first))
            ? Quantity.Kind.NUMBER
            : Double.isNaN(Units.hours(first)) ? Quantity.Kind.RATE : Quantity.Kind.TIME;
    return new UncertainValue(
        column.path,
        new Distribution.Sampled(column.values.stream().map(Setting::number).sorted().toList()),
        kind.unit(),
        table.header());
  }

  /** A study whose scenario tables leave a path, and all under it, as the study has them. */
  public static Node.Mapping ignoring(Node.Mapping study, String path) {
    String key = StudyReader.SCENARIO_TABLE.name();
    Node written = study.get(key);
    if (written == null || StudyPaths.scope(path) != Key.Scope.SCENARIO) {
      return study;
    }
    List<Node> tables = new ArrayList<>();
    for (Node entry : items(written)) {
      Node.Mapping keys =
          entry instanceof Node.Mapping own
              ? own
              : Node.Mapping.empty(entry.at()).with(FILE.name(), entry);
      List<Node> ignored = new ArrayList<>(items(keys.get(IGNORE.name())));
      ignored.add(new Node.Scalar(path, false, entry.at()));
      tables.add(keys.with(IGNORE.name(), new Node.Sequence(ignored, entry.at())));
    }
    return study.with(key, new Node.Sequence(tables, written.at()));
  }

  /** A study with one more scenario table. */
  public static Node.Mapping adding(Node.Mapping study, String file) {
    String key = StudyReader.SCENARIO_TABLE.name();
    List<Node> tables = new ArrayList<>(items(study.get(key)));
    tables.add(new Node.Scalar(file, false, study.at()));
    return study.with(
        key, tables.size() == 1 ? tables.get(0) : new Node.Sequence(tables, study.at()));
  }

  private static List<Node> items(@Nullable Node node) {
    return node instanceof Node.Sequence list ? list.items() : Stream.ofNullable(node).toList();
  }
}
