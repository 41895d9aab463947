package dev.fettle.input.workbook;

import dev.fettle.base.Units;
import dev.fettle.input.workbook.SheetRow.Cell;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the XML of one sheet, a row at a time. */
final class SheetParser {
  private static final int MOST_COLUMNS = 16_384;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern RANGE =
      Pattern.compile("([A-Za-z]{1,3})(\\d{1,7}):([A-Za-z]{1,3})(\\d{1,7})");

  private final List<String> texts;
  private final List<CellFormat> formats;
  private final boolean from1904;
  private final Predicate<SheetRow> visitor;
  private final List<MergedCells> merged = new ArrayList<>();
  private int line;

  SheetParser(
      List<String> texts, List<CellFormat> formats, boolean from1904, Predicate<SheetRow> visitor) {
    this.texts = texts;
    this.formats = formats;
    this.from1904 = from1904;
    this.visitor = visitor;
  }

  List<MergedCells> merged() {
    return merged;
  }

  void read(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      String name = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
      if (name.equals("sheetData")) {
        while (enter(xml, "sheetData")) {
          SheetRow row = row(xml);
          if (!row.cells().isEmpty() && !visitor.test(row)) {
            return;
          }
        }
      } else if (name.equals("mergeCell")) {
        Matcher range = RANGE.matcher(Archive.attribute(xml, "ref").replace("$", ""));
        if (range.matches()) {
          merged.add(
              new MergedCells(
                  Integer.parseInt(range.group(2)),
                  Integer.parseInt(range.group(4)),
                  column(range.group(1)),
                  column(range.group(3))));
        }
      }
    }
  }

  /** Goes to the start of the next element, unless {@code outer} ends first. */
  private static boolean enter(XMLStreamReader xml, String outer) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamReader.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamReader.END_ELEMENT && xml.getLocalName().equals(outer)) {
        break;
      }
    }
    return false;
  }

  /** A row or a cell without a reference follows the one before it. */
  private SheetRow row(XMLStreamReader xml) throws XMLStreamException {
    String number = Archive.attribute(xml, "r");
    line = number.isEmpty() ? line + 1 : Integer.parseInt(number.strip());
    boolean hidden = Archive.flag(xml, "hidden");
    List<Cell> cells = new ArrayList<>();
    int column = -1;
    while (enter(xml, "row")) {
      if (xml.getLocalName().equals("c")) {
        String reference = Archive.attribute(xml, "r");
        column = reference.isEmpty() ? column + 1 : column(reference);
        if (column < 0 || column >= MOST_COLUMNS) {
          throw new XMLStreamException("A cell lies outside the sheet.");
        }
        Cell cell = cell(xml);
        if (!cell.isEmpty()) {
          while (cells.size() <= column) {
            cells.add(Cell.EMPTY);
          }
          cells.set(column, cell);
        }
      }
    }
    return new SheetRow(line, hidden, cells);
  }

  private static int column(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(4, reference.length()); i++) {
      char letter = Character.toUpperCase(reference.charAt(i));
      column = letter >= 'A' && letter <= 'Z' ? 26 * column + letter - 'A' + 1 : column;
    }
    return column - 1;
  }

  private Cell cell(XMLStreamReader xml) throws XMLStreamException {
    String type = Archive.attribute(xml, "t");
    String style = Archive.attribute(xml, "s");
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    CellFormat format =
        index >= 0 && index < formats.size() ? formats.get(index) : CellFormat.NUMBER;
    String value = null;
    String formula = null;
    while (enter(xml, "c")) {
      switch (xml.getLocalName()) {
        case "v" -> value = unescaped(xml.getElementText());
        case "is" -> value = richText(xml);
        case "f" -> formula = xml.getElementText();
        default -> {}
      }
    }
    if (value == null || value.isBlank()) {
      // A formula that gave an empty text is marked as text. Any other must have a result.
      boolean emptyText = value != null && (type.equals("str") || type.equals("inlineStr"));
      return formula == null || emptyText ? Cell.EMPTY : new Cell("", null, format, formula, false);
    }
    return switch (type) {
      case "s" -> text(sharedText(Integer.parseInt(value.strip())), formula);
      case "b" -> text(String.valueOf(value.strip().matches("(?i)1|true")), formula);
      case "d" -> isoDate(value.strip(), format, formula);
      case "", "n" -> number(value.strip(), format, formula);
      default -> text(value, formula);
    };
  }

  private String sharedText(int index) throws XMLStreamException {
    if (index < 0 || index >= texts.size()) {
      throw new XMLStreamException("A cell names a text that the workbook does not have.");
    }
    return texts.get(index);
  }

  private static Cell text(String text, @Nullable String formula) {
    return new Cell(text, null, CellFormat.NUMBER, formula, true);
  }

  private static Cell number(String value, CellFormat format, @Nullable String formula) {
    // Excel stores 0.88 as 0.87999999999999989. Some programs write NaN or INF here.
    double number = Units.number(value);
    return Double.isNaN(number)
        ? text(value, formula)
        : new Cell("", BigDecimal.valueOf(number), format, formula, true);
  }

  /** Turns an ISO date, time of day or duration into days, as other cells hold them. */
  private Cell isoDate(String value, CellFormat format, @Nullable String formula) {
    String iso = value.replace("Z", "");
    Duration length;
    CellFormat meaning = format == CellFormat.DURATION ? format : CellFormat.CLOCK;
    try {
      if (iso.startsWith("P")) {
        length = Duration.parse(iso);
        meaning = CellFormat.DURATION;
      } else if (!iso.contains("-")) {
        length = Duration.ofNanos(LocalTime.parse(iso.replace("T", "")).toNanoOfDay());
      } else {
        LocalDateTime moment =
            iso.contains("T") ? LocalDateTime.parse(iso) : LocalDate.parse(iso).atStartOfDay();
        length = Duration.between(CellText.firstDay(from1904), moment);
        if (format == CellFormat.CLOCK && moment.getYear() <= 1904) {
          length = Duration.ofNanos(moment.toLocalTime().toNanoOfDay());
        } else if (format != CellFormat.DURATION) {
          meaning = CellFormat.DATE;
        }
      }
    } catch (DateTimeException other) {
      // The reader of dates knows more forms, such as those with a time zone.
      return text(value, formula);
    }
    double days = (length.getSeconds() + length.getNano() / 1e9) / 86_400;
    return new Cell("", BigDecimal.valueOf(days), meaning, formula, true);
  }

  /** The text of the present element, which may be in several styles, without phonetic guides. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String outer = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean guide = false;
    while (enter(xml, outer)) {
      guide |= xml.getLocalName().equals("rPh");
      if (!guide && xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      }
    }
    return unescaped(text.toString());
  }

  /** A workbook writes the characters that XML forbids as _x000D_ and the like. */
  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
