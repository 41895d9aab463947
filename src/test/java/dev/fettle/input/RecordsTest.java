package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.condition.Series;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.modes.RecordKeys;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.NodeParser;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.testing.Studies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One record, saved in many ways: 1234.5 at hour 0, 2.25 at hour 24 and -3 at hour 72. */
class RecordsTest {
  private static final double[] TIMES = {0, 24, 72};
  private static final double[] VALUES = {1234.5, 2.25, -3};

  private static SeriesReader.Rows read(byte[] bytes, String keys) {
    Field field =
        Field.root(
            NodeParser.value("{column: température, " + keys + "}", Location.of("study")),
            new ReadLog());
    return new SeriesReader.Pass()
        .read(new InputFile(Path.of("record.csv"), bytes), RecordKeys.request(field));
  }

  private static SeriesReader.Rows read(String text, String keys) {
    return read(Studies.bytes(text.replace("~", "\n")), keys);
  }

  private static void assertIsTheRecord(SeriesReader.Rows rows) {
    assertThat(rows.times()).containsExactly(TIMES);
    assertThat(rows.values()).containsExactly(VALUES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "time;température~0;1.234,5~24;2,25~72;-3 | ``",
        "time\ttempérature~0\t1 234,5~24\t2,25~72\t−3 | ``",
        "time,température~0,\"1,234.5\"~24,2.25~72,-3 | ``",
        "Plant 4~~Exported today,,~ TIME (d) , Température [°C] ~~3,-3~0,1234.5~1,2.25~,, | ``",
        "sep=;~time;température~min;°C~0;1234,5~1440;2,25~4320;-3 | ``",
        "date,température~2024-02-28,1234.5~2024-02-29,2.25~2024-03-02,-3 | ``",
        "date,température~28/02/2024,1234.5~29/02/2024,2.25~02/03/2024,-3 | ``",
        "date,température~2/28/24 12:00 AM,1234.5~2/29/24 12:00 AM,2.25~3/2/24 12:00 AM,-3 | ``",
        "date,température~01/02/2024,1234.5~02/02/2024,2.25~04/02/2024,-3 | date_order: day_first",
        "time,température~2024-03-30T12:00+01:00,1234.5~2024-03-31T13:00+02:00,2.25~2024-04-02T11:00Z,-3"
            + " | ``",
        "time,température~2024-03-30 12:00,1234.5~2024-03-31 13:00,2.25~2024-04-02 13:00,-3 |"
            + " time_zone: Europe/Paris",
        "date,température~dd/mm/yyyy,°C~01/02/2024,1234.5~02/02/2024,2.25~04/02/2024,-3 | ``",
        "Date (MM/DD/YYYY),température~2/7/2024,1234.5~2/8/2024,2.25~2/10/2024,-3 | ``",
        "date,température~,°C~2024-02-28,1234.5~2024-02-29,2.25~2024-03-02,-3 | ``",
        "date,température~45350,1234.5~45351,2.25~45353,-3 | time_unit: excel_date",
        "time,température~0,1234.5~24,2.25~24,2.25~72,-3 | ``"
      })
  void everyWayOfSavingGivesTheSameRecord(String text, String keys) {
    assertIsTheRecord(read(text, keys));
  }

  @Test
  void seriesOfOneFileKeepTheirOwnColumnsAndOrders() {
    InputFile file =
        new InputFile(
            Path.of("record.csv"), Studies.bytes("date,a,b\n01/01/2023,1,5\n02/01/2023,2,6\n"));
    SeriesReader.Pass pass = new SeriesReader.Pass();
    TableOptions options = new TableOptions("", "", "", false);
    SeriesReader.Rows a =
        pass.read(file, new SeriesReader.Request("a", "", "", "day_first", null, null, options));
    SeriesReader.Rows b =
        pass.read(file, new SeriesReader.Request("b", "", "", "month_first", null, null, options));
    assertThat(a.times()).containsExactly(0, 24);
    assertThat(b.times()).containsExactly(0, 31 * 24);
    assertThat(b.values()).containsExactly(5, 6);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void soDoesEveryEncoding(String charset, boolean marked) {
    assertIsTheRecord(
        read(
            ((marked ? "\ufeff" : "") + "time,température\r\n0,1234.5\r\n24,2.25\r\n72,-3\r\n")
                .getBytes(Charset.forName(charset)),
            ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "date,température~01/02/2024,1~02/02/2024,2 | date_order",
        "time;température~0;1,234~1;2,345 | decimal: comma",
        "time,température~0,1~1,2~1,3~2,4 | record.csv:4",
        "time,température~0,1~1,warm~2,4 | is not a number",
        "time,température~0,1,5~1,2,5 | has 3 cells",
        "time,temperatur~0,1~1,2 | Did you mean"
      })
  void doubtIsAnErrorThatNamesItsRemedy(String text, String message) {
    assertThatThrownBy(() -> read(text, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void missingCellsAreBridgedWithOneWarning() {
    SeriesReader.Rows rows = read("time,température~0,1~1,~2,NA~3,4", "");
    Series series = new Series(rows.times(), rows.values(), false);
    assertThat(series.value(2)).isCloseTo(3, within(1e-12));
    assertThat(rows.warnings()).hasSize(1);
  }

  private static byte[] workbook(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Exported by hand");
      for (String name : sheets) {
        org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Plant 4");
        sheet.value(2, 1, "Date");
        sheet.value(2, 2, "Température (°C)");
        for (int row = 0; row < 3; row++) {
          sheet.value(3 + row, 1, LocalDateTime.of(2024, 2, 1, 7, 10).plusHours((long) TIMES[row]));
          sheet.style(3 + row, 1).format("dd/mm/yyyy hh:mm").set();
          sheet.value(3 + row, 2, name.equals("Right") ? VALUES[row] : 0);
        }
        // A number typed as text, with another mark than the stored ones.
        sheet.value(4, 2, "2,25");
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookIsReadFromTheOnlySheetThatFitsOrTheNamedOne() throws IOException {
    assertIsTheRecord(read(workbook("Right"), ""));
    byte[] two = workbook("Wrong", "Right");
    assertIsTheRecord(read(two, "sheet: Right"));
    assertThatThrownBy(() -> read(two, "")).hasMessageContaining("sheet:");
    assertThatThrownBy(() -> read(two, "sheet: Rigth"))
        .hasMessageContaining("Did you mean \"Right\"?");
    assertThatThrownBy(() -> read(Arrays.copyOf(two, 900), "")).hasMessageContaining("damaged");
  }
}
