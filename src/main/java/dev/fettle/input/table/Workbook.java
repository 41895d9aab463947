package dev.fettle.input.table;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Gives the rows of an xlsx workbook's sheet as text that can be read in one way only. */
public final class Workbook {
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^\\]]*]|[_*].", Pattern.CASE_INSENSITIVE);
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  /** The meaning that a cell's format gives to its number. */
  private enum Shown {
    NUMBER,
    DATE,
    CLOCK,
    DURATION
  }

  private final InputFile file;
  private final TableOptions options;
  private final Map<String, Shown> formats = new HashMap<>();

  Workbook(InputFile file, TableOptions options) {
    this.file = file;
    this.options = options;
    if (file.startsWith(0xd0, 0xcf)) {
      throw error(
          "this workbook has the old xls format or a password. Save it as xlsx or CSV, without a"
              + " password.");
    }
    checkUnpackedSize();
  }

  static boolean isOne(InputFile file) {
    return file.startsWith('P', 'K', 3, 4) || file.startsWith(0xd0, 0xcf, 0x11, 0xe0);
  }

  /** The sizes that an archive declares can be false, so the bytes are counted. */
  private void checkUnpackedSize() {
    long limit = Math.min(4L * FileSource.MOST_BYTES, Runtime.getRuntime().maxMemory() / 8);
    long size = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
            .get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0 && size <= limit; read = part.read(buffer)) {
            size += read;
          }
        }
      }
    } catch (IOException damaged) {
      throw unreadable();
    }
    if (size > limit) {
      throw error(
          "unpacked, this workbook is larger than the limit of "
              + (limit >> 20)
              + " MB. Save the sheet that is needed as CSV.");
    }
  }

  /** The sheet that the user named; else the only one, of those with content, that {@code fits}. */
  TableReader.Rows sheet(Predicate<TableReader.Rows> fits) {
    List<Sheet> sheets = with(book -> book.getSheets().toList());
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (!options.sheet().isEmpty()) {
      return rows(
          sheets.stream()
              .filter(sheet -> sheet.getName().equalsIgnoreCase(options.sheet()))
              .findFirst()
              .orElseThrow(() -> error(Spelling.unknown("sheet", options.sheet(), names))));
    }
    List<Sheet> filled =
        sheets.stream().filter(sheet -> !TableReader.sample(rows(sheet)).isEmpty()).toList();
    List<Sheet> fitting =
        filled.size() == 1
            ? filled
            : filled.stream().filter(sheet -> fits.test(rows(sheet))).toList();
    if (filled.isEmpty()) {
      return visitor -> {};
    }
    if (fitting.size() != 1) {
      throw error(
          "the table could be on any of the sheets "
              + filled.stream()
                  .map(sheet -> Spelling.quote(sheet.getName()))
                  .collect(Collectors.joining(", "))
              + ". Say which, as in "
              + options.spelled("sheet", Spelling.quote(filled.get(0).getName()))
              + ".");
    }
    return rows(fitting.get(0));
  }

  private TableReader.Rows rows(Sheet sheet) {
    return visitor ->
        with(
            book -> {
              try (Stream<Row> rows = book.getSheet(sheet.getIndex()).orElseThrow().openStream()) {
                return rows.map(
                        row ->
                            TableReader.Row.of(
                                row.stream().map(cell -> text(cell, book.isDate1904())).toList(),
                                row.getRowNum()))
                    .filter(row -> !row.cells().isEmpty())
                    .allMatch(visitor);
              }
            });
  }

  private interface Use<T> {
    T of(ReadableWorkbook book) throws IOException;
  }

  private <T> T with(Use<T> use) {
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(file.bytes()), new ReadingOptions(true, true))) {
      return use.of(book);
    } catch (InputException found) {
      throw found;
    } catch (IOException | RuntimeException damaged) {
      // The library reports a damaged part with whatever exception it runs into.
      throw unreadable();
    }
  }

  private String text(@Nullable Cell cell, boolean from1904) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() == null && cell.getFormula() != null) {
      return "=" + cell.getFormula();
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue() instanceof Boolean truth
          ? truth.toString()
          : cell.getValue() instanceof String text
              ? text
              : Objects.requireNonNullElse(cell.getRawValue(), "");
    }
    long seconds = Math.round(number.doubleValue() * 86_400);
    Shown shown =
        formats.computeIfAbsent(
            cell.getDataFormatId() + ":" + cell.getDataFormatString(), unused -> shown(cell));
    if (shown == Shown.NUMBER || seconds < 0 || seconds > 3_000_000L * 86_400) {
      return withoutMark(number.stripTrailingZeros());
    }
    return shown == Shown.DURATION || (shown == Shown.CLOCK && seconds <= 86_400)
        ? String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        : MOMENT.format(
            (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plusSeconds(seconds));
  }

  /** Writes 1.5 as 15E-1, so that it reads the same whichever decimal mark the sheet uses. */
  private static String withoutMark(BigDecimal number) {
    return number.scale() <= 0 && number.scale() > -20
        ? number.toPlainString()
        : number.unscaledValue() + "E" + -number.scale();
  }

  /** A cell's text as the user would know it. */
  public static String asShown(String cell) {
    return cell.matches("-?\\d+E-\\d\\d?") ? new BigDecimal(cell).toPlainString() : cell;
  }

  /** The numbered formats are those of ECMA-376, part 1, 18.8.30. */
  private static Shown shown(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String code =
        LITERALS
            .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
            .replaceAll("")
            .toLowerCase(Locale.ROOT)
            .replace("general", "");
    if (id == 46 || code.contains("[")) {
      return Shown.DURATION;
    }
    if ((id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 36)
        || (id >= 50 && id <= 58)
        || code.matches("[^0#]*[dy].*")) {
      return Shown.DATE;
    }
    return (id >= 18 && id <= 21) || id == 45 || id == 47 || code.matches("[^0#]*[hs].*")
        ? Shown.CLOCK
        : Shown.NUMBER;
  }

  private InputException unreadable() {
    return error("this is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.");
  }

  private InputException error(String message) {
    return new InputException(Location.of(file.name()), message);
  }
}
