package dev.fettle.report.view.tables;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what was understood of one table: in one line, or in full with a plot of each column. */
public record TableReadingView(TableReading table) {
  private static final int MOST_IN_TERMINAL = 5;
  private static final int MOST_ON_PAGE = 20;
  private static final int MOST_PLOTS = 12;
  private static final int MOST_NAMES = 12;
  private static final int NAMES_IN_LINE = 3;

  /** One line for each of the first few tables. */
  public static String lines(List<TableReading> tables) {
    return tables.stream()
            .limit(MOST_IN_TERMINAL)
            .map(table -> new TableReadingView(table).line().replaceAll("\\p{Cntrl}", " ") + "\n")
            .collect(Collectors.joining())
        + (tables.size() > MOST_IN_TERMINAL ? more(tables.size() - MOST_IN_TERMINAL) + "\n" : "");
  }

  public static Part section(List<TableReading> tables) {
    List<Part> parts = new ArrayList<>();
    tables.stream()
        .limit(MOST_ON_PAGE)
        .forEach(table -> parts.addAll(new TableReadingView(table).parts()));
    if (tables.size() > MOST_ON_PAGE) {
      parts.add(Part.Text.note(more(tables.size() - MOST_ON_PAGE)));
    }
    return new Part.Section("What was read from the tables", parts);
  }

  private static String more(int count) {
    return "The result's JSON says what was read from "
        + Numbers.count(count, "further table", "further tables")
        + ".";
  }

  private String line() {
    List<String> clauses = new ArrayList<>(List.of(extent()));
    List<TableReading.Column> numbers = withValues();
    numbers.stream().limit(NAMES_IN_LINE).map(TableReadingView::range).forEach(clauses::add);
    if (numbers.size() > NAMES_IN_LINE) {
      clauses.add(Numbers.count(numbers.size() - NAMES_IN_LINE, "more column", "more columns"));
    }
    List<String> others =
        table.used().stream()
            .filter(column -> column.values() == null && table.times() == null)
            .map(column -> Spelling.quote(column.header()) + " as " + column.role())
            .toList();
    if (!others.isEmpty()) {
      clauses.add(few(others, NAMES_IN_LINE));
    }
    if (!table.passedOver().isEmpty()) {
      clauses.add("passed over " + few(quoted(table.passedOver()), NAMES_IN_LINE));
    }
    int skipped = table.skipped().stream().mapToInt(TableReading.Skipped::count).sum();
    if (skipped > 0) {
      clauses.add(
          "skipped "
              + Numbers.count(skipped, "row", "rows")
              + (table.skipped().size() == 1 ? " (" + table.skipped().get(0).reason() + ")" : ""));
    }
    return "Read "
        + table.file()
        + ": "
        + String.join("; ", clauses)
        + "."
        + table.notes().stream().map(note -> " " + note).collect(Collectors.joining());
  }

  private static String range(TableReading.Column column) {
    TableReading.Values values = Objects.requireNonNull(column.values());
    return Spelling.quote(column.header())
        + " from "
        + Numbers.significant(values.least(), 5)
        + " to "
        + Numbers.significant(values.greatest(), 5)
        + (column.unit().isEmpty() ? "" : " " + column.unit())
        + ", mean "
        + Numbers.significant(values.mean(), 4);
  }

  private String extent() {
    TableReading.Times times = table.times();
    return Numbers.count(table.rows(), "row", "rows")
        + (times == null
            ? ""
            : " from "
                + times.first()
                + " to "
                + times.last()
                + " ("
                + duration(times.span())
                + "), usually "
                + duration(times.spacing())
                + " apart");
  }

  private static String duration(double hours) {
    if (hours < 1) {
      return hours < 1.0 / 60
          ? Numbers.significant(3600 * hours, 3) + " s"
          : Numbers.significant(60 * hours, 3) + " min";
    }
    if (hours < 48) {
      return Numbers.significant(hours, 3) + " h";
    }
    return hours < 2 * Units.YEAR
        ? Numbers.significant(hours / 24, 3) + " days"
        : Numbers.significant(hours / Units.YEAR, 3) + " years";
  }

  /** The file with its rows and times, as a sentence. */
  String opening() {
    return table.file() + " has " + extent() + ".";
  }

  /** Whole sentences on what was left out, and on how doubts were settled. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>(table.notes());
    if (!table.passedOver().isEmpty()) {
      remarks.add(
          (table.passedOver().size() == 1 ? "This column was" : "These columns were")
              + " passed over: "
              + few(quoted(table.passedOver()), MOST_NAMES)
              + ".");
    }
    for (TableReading.Skipped rows : table.skipped()) {
      remarks.add(
          (rows.count() == 1 ? "Line " : "Lines ")
              + rows.lines().stream().map(String::valueOf).collect(Collectors.joining(", "))
              + (rows.count() > rows.lines().size()
                  ? " and " + Numbers.readable(rows.count() - rows.lines().size()) + " more"
                  : "")
              + (rows.count() == 1 ? " was" : " were")
              + " skipped as "
              + rows.reason()
              + ".");
    }
    return remarks;
  }

  Listing columns() {
    return Listing.of(
        "",
        List.of("Column", "Read as", "Unit", "Least", "Mean", "Greatest", "Missing"),
        table.used().stream().map(TableReadingView::row).toList());
  }

  private static Listing.Row row(TableReading.Column column) {
    TableReading.Values values = column.values();
    return new Listing.Row(
        Stream.concat(
                Stream.of(column.header(), column.role(), column.unit()).map(Listing.Cell::of),
                values == null
                    ? Stream.generate(() -> Listing.Cell.of("", Double.NaN)).limit(4)
                    : Stream.of(
                        Listing.Cell.of(values.least(), 6),
                        Listing.Cell.of(values.mean(), 4),
                        Listing.Cell.of(values.greatest(), 6),
                        Listing.Cell.of(values.missing(), 9)))
            .toList(),
        "",
        false);
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>(List.of(Part.Text.plain(opening()), columns()));
    if (!remarks().isEmpty()) {
      parts.add(new Part.Bullets(remarks(), ""));
    }
    List<TableReading.Column> numbers = withValues();
    if (!numbers.isEmpty()) {
      parts.add(Part.Group.columns(numbers.stream().limit(MOST_PLOTS).map(this::chart).toList()));
    }
    if (numbers.size() > MOST_PLOTS) {
      parts.add(Part.Text.note("The first " + MOST_PLOTS + " columns are drawn."));
    }
    return parts;
  }

  private Chart chart(TableReading.Column column) {
    TableReading.Outline outline = Objects.requireNonNull(column.values()).outline();
    double last = outline.x()[outline.x().length - 1];
    boolean inDays = outline.overTime() && last > 10 * 24;
    double[] x = Arrays.stream(outline.x()).map(at -> inDays ? at / 24 : at).toArray();
    boolean grouped = !Arrays.equals(outline.low(), outline.high());
    Plot plot =
        Plot.of(
            column.header(),
            outline.overTime() || grouped ? Plot.Type.LINE : Plot.Type.POINTS,
            x,
            outline.mean());
    return Chart.of(
            column.header(),
            outline.overTime()
                ? Chart.Axis.between(inDays ? "Time (days)" : "Time (h)", x[0], x[x.length - 1])
                : Chart.Axis.of("Row"),
            Chart.Axis.fitted(column.unit()),
            List.of(grouped ? plot.between(outline.low(), outline.high()) : plot))
        .noted(
            grouped
                ? "The line is the mean of neighbouring rows, and the band is their range."
                : "")
        .high(220);
  }

  private List<TableReading.Column> withValues() {
    return table.used().stream().filter(column -> column.values() != null).toList();
  }

  private static List<String> quoted(List<String> names) {
    return names.stream().map(Spelling::quote).toList();
  }

  private static String few(List<String> items, int most) {
    return items.stream().limit(most).collect(Collectors.joining(", "))
        + (items.size() > most ? " and " + Numbers.readable(items.size() - most) + " more" : "");
  }
}
