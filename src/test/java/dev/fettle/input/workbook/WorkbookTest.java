package dev.fettle.input.workbook;

import static dev.fettle.testing.RawWorkbook.CLOCK;
import static dev.fettle.testing.RawWorkbook.DATE;
import static dev.fettle.testing.RawWorkbook.DURATION;
import static dev.fettle.testing.RawWorkbook.MOMENT;
import static dev.fettle.testing.RawWorkbook.PERCENT;
import static dev.fettle.testing.RawWorkbook.formula;
import static dev.fettle.testing.RawWorkbook.iso;
import static dev.fettle.testing.RawWorkbook.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.Location;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.testing.Cli;
import dev.fettle.testing.RawWorkbook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private static final String NOT_CALCULATED = "<calcPr fullCalcOnLoad='1'/>";

  @TempDir Path folder;

  private static Table read(Path file, String sheet) {
    return TableReader.read(
        InputFile.read(FileSource.DISK, file, Location.of("test")),
        new TableOptions(sheet, "", "", true),
        List.of("time", "date", "temp", "inlet"));
  }

  private Table read(RawWorkbook book) throws IOException {
    return read(book.write(folder.resolve("t.xlsx")), "");
  }

  private static List<String> notes(Table table) {
    return new TableUse(table).reading().notes();
  }

  /** Insulation that lasts 20,000 h at 20 °C, and half as long with every further 10 °C. */
  private static Cli hazard(Path folder, RawWorkbook book, double hours) throws IOException {
    book.write(folder.resolve("t.xlsx"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            mission: 1 year
            conditions: {t: {file: t.xlsx, column: Temp, repeat: true}}
            components:
              motor:
                failure_modes:
                  winding: {model: insulation, life: 20000 h, at_temperature: 20, temperature: t, shape: 1}
            """);
    return Cli.run("hazard", study, "--at", hours, "--json");
  }

  private static double cumulative(Cli run) {
    return run.done().json().at("/modes/0/points/0/cumulative_hazard").asDouble();
  }

  /** The cells of one time, in one of six ways. */
  private static List<String> stamp(int way, LocalDateTime start, int hours, boolean from1904) {
    LocalDateTime time = start.plusHours(hours);
    LocalDateTime zero =
        from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    double days = Duration.between(zero, time).toMinutes() / 1440.0;
    return switch (way) {
      case 0 -> List.of(number(days, MOMENT));
      case 1 -> List.of(iso(time + ":00Z", MOMENT));
      case 2 -> List.of(number(hours / 24.0, DURATION));
      case 3 -> List.of(number(hours, 0));
      case 4 -> List.of(number(Math.floor(days), DATE), number(days % 1, CLOCK));
      default -> List.of(iso(time.toLocalDate(), DATE), iso(time.toLocalTime() + ":00", CLOCK));
    };
  }

  @Property(tries = 60, seed = "17")
  void aRecordGivesTheSameHazardHoweverItsWorkbookIsWritten(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int way = random.nextInt(6);
    boolean from1904 = random.nextBoolean();
    RawWorkbook book = new RawWorkbook().strict(random.nextBoolean());
    if (from1904) {
      book.with("<workbookPr date1904='" + (random.nextBoolean() ? "1" : "true") + "'/>");
    }
    if (way % 2 == 1 && random.nextBoolean()) {
      book.withoutStyles();
    }
    if (random.nextBoolean()) {
      book.sheet("Old", "hidden").row("Time", "Temp").row(0, 99).row(1, 99);
      book.sheet("Log", "visible");
    }
    LocalDateTime start = LocalDateTime.of(2024, 2, 27, random.nextInt(24), 0);
    int step = 1 + random.nextInt(30);
    book.row(way >= 4 ? new Object[] {"Date", "Time", "Temp"} : new Object[] {"Time", "Temp"});
    double expected = 0;
    for (int row = 0; row < 5; row++) {
      double temperature = 20 + 0.5 * row;
      List<String> time = stamp(way, start, row * step, from1904);
      book.row(time.get(0), way >= 4 ? time.get(1) : temperature, way >= 4 ? temperature : "");
      // Each value holds until the next row.
      expected += row < 4 ? step * Math.pow(2, (temperature - 20) / 10) / 20_000 : 0;
    }
    Path folder = Files.createTempDirectory("workbook");
    assertThat(cumulative(hazard(folder, book, 4 * step)))
        .isCloseTo(expected, withinPercentage(1e-6));
    for (Path made : List.of(folder.resolve("t.xlsx"), folder.resolve("study.yaml"), folder)) {
      Files.delete(made);
    }
  }

  @Test
  void datesCountFrom1904IfTheWorkbookSaysSo() throws IOException {
    RawWorkbook book = new RawWorkbook().row("Date", "Temp").row(number(43_830, DATE), 1);
    assertThat(read(book).cell(0, 0)).isEqualTo("2019-12-31");
    assertThat(read(book.with("<workbookPr date1904='1'/>")).cell(0, 0)).isEqualTo("2024-01-01");
  }

  @Test
  void aDurationIsInHoursOrInTheUnitOfItsHeader() throws IOException {
    String length = number(36.5 / 24, DURATION);
    Table table = read(new RawWorkbook().row("Time", "Stop (min)").row(length, length));
    assertThat(table.numbers(0)).containsExactly(36.5);
    assertThat(table.numbers(1)).containsExactly(2190);
  }

  @Test
  void aHeaderOfDurationsSaysHoursAndATimeOfDayLeavesOutItsHiddenDate() throws IOException {
    Table table =
        read(
            new RawWorkbook()
                .row("Date", "Time", "Run (h:mm)", "Stop [hh]:mm")
                .row(
                    number(45_292, DATE),
                    number(45_292.75, CLOCK),
                    number(2, DURATION),
                    number(1, DURATION)));
    assertThat(table.headers()).containsExactly("Date", "Time", "Run (h)", "Stop (h)");
    assertThat(table.cell(0, 1)).isEqualTo("18:00:00");
  }

  @Test
  void aPercentageAgreesWithItsHeader() throws IOException {
    String cell = number("0.88000000000000000444", PERCENT);
    Table table =
        read(
            new RawWorkbook()
                .row("Time", "Humidity (%)", "Share")
                .row(0, cell, cell)
                .row(1, "12.5%", "12.5%")
                .row(2, 40, 0.4));
    assertThat(table.numbers(1)).containsExactly(88, 12.5, 40);
    assertThat(table.numbers(2)).containsExactly(0.88, 0.125, 0.4);
  }

  @Test
  void mergedCellsJoinAHeaderAndFillTheRowsThatTheyCover() throws IOException {
    Table table =
        read(
            new RawWorkbook()
                .row("Date", "Temperature (°F)")
                .row("", "Inlet", "Outlet")
                .row(number(45_292, DATE), 68, 86)
                .row("", 70, 88)
                .merge("A1:A2")
                .merge("B1:C1")
                .merge("A3:A4"));
    assertThat(table.headers()).containsExactly("Date", "Inlet (°F)", "Outlet (°F)");
    assertThat(table.cell(1, 0)).isEqualTo("2024-01-01");
    assertThat(table.numbers(2)).containsExactly(86, 88);
    assertThat(notes(table)).anyMatch(note -> note.contains("merged"));
  }

  @Test
  void aHiddenSheetIsReadOnlyIfItIsNamed() throws IOException {
    RawWorkbook book =
        new RawWorkbook().row("Read me").sheet("Old", "veryHidden").row("Time", "Temp").row(0, 1);
    assertThatThrownBy(() -> read(book)).hasMessageContainingAll("hidden", "--sheet \"Old\"");
    Table table = read(book.sheet("New", "visible").row("Time", "Temp").row(0, 2));
    assertThat(table.numbers(1)).containsExactly(2);
    assertThat(notes(table)).contains("The hidden sheet \"Old\" is passed over.");
    assertThat(read(folder.resolve("t.xlsx"), "old").numbers(1)).containsExactly(1);
  }

  @Test
  void aFormulaCountsByItsResultWhichMayBeZeroOrNothing() throws IOException {
    RawWorkbook book =
        new RawWorkbook()
            .row("Time", "Temp")
            .row(0, formula("C2-32", 0))
            .row(1, "<c t='str'><f>IF(C3,C3,\"\")</f><v></v></c>")
            .row(2, formula("C4-32", 4.5));
    assertThat(read(book).numbers(1)).containsExactly(0, Double.NaN, 4.5);
  }

  @Test
  void formulasThatWereNeverCalculatedAreRefusedWhereTheyAreNeeded() throws IOException {
    for (Object stored : List.of(0, "")) {
      RawWorkbook book =
          new RawWorkbook()
              .with(NOT_CALCULATED)
              .row("Time", "Temp")
              .row(0, 20)
              .row(1, 20)
              .row(formula("A3+1", stored), formula("B3*2", stored));
      assertThat(hazard(folder, book, 1).err())
          .contains("t.xlsx:4", "\"=A3+1\"", "never calculated", "Ctrl+Alt+F9");
    }
    RawWorkbook unneeded =
        new RawWorkbook()
            .with(NOT_CALCULATED)
            .row("Time", "Temp", "Double")
            .row(0, 30, formula("B2*2", 0))
            .row(9, 30, formula("B3*2", 0));
    assertThat(cumulative(hazard(folder, unneeded, 5))).isCloseTo(5e-4, withinPercentage(1e-6));
  }

  @Test
  void onlyADamagedWorkbookIsCalledDamaged() throws IOException {
    Path file = folder.resolve("t.xlsx");
    Map.of("content.xml", "OpenDocument", "log.csv", "zip archive")
        .forEach(
            (part, kind) ->
                assertThatThrownBy(() -> read(RawWorkbook.zip(file, Map.of(part, "")), ""))
                    .hasMessageContaining(kind)
                    .hasMessageNotContaining("damaged"));
    assertThatThrownBy(() -> read(new RawWorkbook().row("Time", "<c><v>1</c>")))
        .hasMessageContaining("damaged");
  }
}
