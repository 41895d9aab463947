package dev.fettle.command.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.input.dates.DateOrder;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.table.TableOptions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that say of a record's times what a study says with keys of the same names. */
final class RecordFlags {
  @Option(names = "--time-column", paramLabel = "HEADER", description = "A record's times.")
  private String column = "";

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "Their unit: ms, s, min, h, d, weeks, months, years or excel_date.")
  private String unit = "";

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "Their zone, such as Europe/Paris, if the logger's clock changes in summer.")
  private String zone = "";

  SeriesReader.Request request(String dateOrder, TableOptions options) {
    List<String> orders = Arrays.stream(DateOrder.values()).map(DateOrder::key).toList();
    if (!dateOrder.isEmpty() && !orders.contains(dateOrder)) {
      throw new InputException(
          Location.of("--date-order"), Spelling.unknown("order of dates", dateOrder, orders));
    }
    return new SeriesReader.Request(
        "",
        column,
        unit.isEmpty() ? "" : SeriesReader.timeUnit(unit, Location.of("--time-unit")),
        dateOrder,
        zone.isEmpty() ? null : SeriesReader.zone(zone, Location.of("--time-zone")),
        null,
        options);
  }

  List<String> asFlags() {
    return Stream.of(
            List.of("--time-column", column),
            List.of("--time-unit", unit),
            List.of("--time-zone", zone))
        .filter(flag -> !flag.get(1).isEmpty())
        .flatMap(List::stream)
        .toList();
  }
}
