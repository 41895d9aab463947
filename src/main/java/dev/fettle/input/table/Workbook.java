package dev.fettle.input.table;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.workbook.CellText;
import dev.fettle.input.workbook.SheetText;
import dev.fettle.input.workbook.XlsxFile;
import dev.fettle.input.workbook.XlsxFile.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Chooses the sheet of an xlsx workbook that holds the table, and gives its rows as text. */
final class Workbook {
  private final InputFile file;
  private final TableOptions options;
  private final XlsxFile book;
  private final List<String> notes = new ArrayList<>();

  Workbook(InputFile file, TableOptions options) {
    this.file = file;
    this.options = options;
    book = new XlsxFile(file);
  }

  static boolean isOne(InputFile file) {
    return XlsxFile.isOne(file);
  }

  /** The sheet that the user named; else the only visible one with content, or that fits. */
  TableReader.Rows sheet(Predicate<TableReader.Row> isHeader) {
    Predicate<TableReader.Rows> fits = rows -> TableReader.sample(rows).stream().anyMatch(isHeader);
    List<Sheet> filled =
        book.sheets().stream()
            .filter(sheet -> !TableReader.sample(words(sheet)).isEmpty())
            .toList();
    if (filled.isEmpty() && options.sheet().isEmpty()) {
      return visitor -> {};
    }
    Sheet chosen = options.sheet().isEmpty() ? choose(filled, fits) : named();
    if (filled.size() > 1) {
      notes.add("The table is on the sheet " + Spelling.quote(chosen.name()) + ".");
    }
    SheetText text =
        new SheetText(book, chosen, cell -> isHeader.test(TableReader.Row.of(List.of(cell), 1)));
    notes.addAll(text.notes());
    return visitor -> text.visit((cells, line) -> offer(TableReader.Row.of(cells, line), visitor));
  }

  private static boolean offer(TableReader.Row row, Predicate<TableReader.Row> visitor) {
    return row.cells().isEmpty() || visitor.test(row);
  }

  /** Adds what was understood of the workbook to the notes of its table. */
  Table noted(Table table) {
    notes.stream().filter(note -> !table.notes().contains(note)).forEach(table.notes()::add);
    return table;
  }

  private Sheet named() {
    return book.sheets().stream()
        .filter(sheet -> sheet.name().strip().equalsIgnoreCase(options.sheet().strip()))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    Spelling.unknown(
                        "sheet",
                        options.sheet(),
                        book.sheets().stream().map(Sheet::name).toList())));
  }

  private Sheet choose(List<Sheet> filled, Predicate<TableReader.Rows> fits) {
    List<Sheet> visible = filled.stream().filter(sheet -> !sheet.hidden()).toList();
    List<Sheet> hidden = filled.stream().filter(Sheet::hidden).toList();
    List<Sheet> fitting = filled.stream().filter(sheet -> fits.test(words(sheet))).toList();
    if (visible.isEmpty() || (!fitting.isEmpty() && hidden.containsAll(fitting))) {
      List<Sheet> likely = fitting.isEmpty() ? hidden : fitting;
      throw error(
          "no visible sheet has the table, and a hidden sheet is read only if it is named. "
              + sayWhich(likely));
    }
    List<Sheet> possible =
        visible.size() == 1 ? visible : visible.stream().filter(fitting::contains).toList();
    if (possible.size() != 1) {
      List<Sheet> offered = possible.isEmpty() ? visible : possible;
      throw error(
          "the table could be on any of the sheets " + names(offered) + ". " + sayWhich(offered));
    }
    if (!hidden.isEmpty()) {
      notes.add(
          hidden.size() == 1
              ? "The hidden sheet " + names(hidden) + " is passed over."
              : "The hidden sheets " + names(hidden) + " are passed over.");
    }
    return possible.get(0);
  }

  private String sayWhich(List<Sheet> sheets) {
    return "Say which, as in "
        + options.spelled("sheet", Spelling.quote(sheets.get(0).name()))
        + ".";
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> Spelling.quote(sheet.name()))
        .collect(Collectors.joining(", "));
  }

  /**
   * A quick view of a sheet in which to look for headers, with 0 for every cell that is no text.
   */
  private TableReader.Rows words(Sheet sheet) {
    return visitor ->
        book.read(
            sheet,
            row ->
                offer(
                    TableReader.Row.of(
                        row.cells().stream()
                            .map(cell -> cell.isText() || cell.isEmpty() ? cell.text() : "0")
                            .toList(),
                        row.line()),
                    visitor));
  }

  /** What is wrong with a cell. If its formula has no result, that is the true cause. */
  static String complaint(String cell, String message) {
    return CellText.isNeverCalculated(cell)
        ? "is a formula that was never calculated, so the file does not hold its result. Open the"
            + " workbook in a spreadsheet, calculate it again (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9"
            + " in LibreOffice) and save it, or save it as CSV."
        : message;
  }

  private InputException error(String message) {
    return new InputException(Location.of(file.name()), message);
  }
}
