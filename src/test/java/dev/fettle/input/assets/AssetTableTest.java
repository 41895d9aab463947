package dev.fettle.input.assets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.TableOptions;
import dev.fettle.report.page.Xlsx;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssetTableTest {
  private static final String STUDY =
      """
      mission: 10 years
      currency: EUR
      conditions: {load: 50, t: 40, force: 900, dust: low}
      components:
        unit:
          failure_modes:
            wear: {model: fuzzy, forward: wear.fcl}
            winding: {model: insulation, life: 20000 h, at_temperature: 20, temperature: t, shape: 1}
            race: {model: bearing, load: force}
          on_failure: {cost: 9000}
      policies: {p: {unit: {inspect_every: 1 year}}}
      """;

  private static AssetTable read(byte[] table) {
    return new AssetTable(
        new InputFile(Path.of("assets"), table),
        TableOptions.NONE,
        new InputFile(Path.of("study.yaml"), STUDY.getBytes(StandardCharsets.UTF_8)),
        List.of());
  }

  private static AssetTable read(String table) {
    return read(table.getBytes(StandardCharsets.UTF_8));
  }

  private static AssetTable column(String header, String cell) {
    return read("asset\t" + header.replace("@", "components.unit.") + "\nA\t" + cell + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          downtime_cost (EUR/day)|240|downtime_cost=10
          Downtime cost [k€ per week]|1.68|downtime_cost=10
          downtime_cost_per_day|240|downtime_cost=10
          downtime_cost, EUR/min|2|downtime_cost=120
          downtime cost in euros|7|downtime_cost=7
          outage_cost (MEUR)|0.25|outage_cost=250000
          crews.cost (EUR/month)|5000|crews.cost=60000
          spares.seal.holding_cost (€/a)|30|spares.seal.holding_cost=30
          @on_failure.cost (1000 EUR per repair)|9|@on_failure.cost=9000
          @on_failure.duration (days)|2|@on_failure.duration=2 days
          unit.first_inspection_months|6|unit.first_inspection=6 months
          unit.inspect_every (years)|6 months|unit.inspect_every=6 months
          unit.inspect_every (years)|never|unit.inspect_every=never
          @failure_modes.x.rate (1/year)|2|@failure_modes.x.rate=2 /year
          @inspection.miss_probability (%)|7|@inspection.miss_probability=0.07
          @inspection.miss_probability (%)|7%|@inspection.miss_probability=0.07
          discount_rate|7%|discount_rate=0.07
          conditions.t (°F)|104|conditions.t=40
          conditions.t [K]|313.15|conditions.t=40
          conditions.force (kN)|1.5|conditions.force=1500
          @failure_modes.winding.temperature_rise (°F)|18|@failure_modes.winding.temperature_rise=10
          @failure_modes.x.humidity (%)|88%|@failure_modes.x.humidity=88
          conditions.load (%)|88|conditions.load=88
          Conditions.Dust|high|conditions.dust=high
          system|unit|system=unit
          """)
  void aUnitInAHeaderIsUsed(String header, String cell, String override) {
    assertThat(column(header, cell).overrides(0))
        .containsExactly(override.replace("@", "components.unit."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          downtime_cost (USD/h)|1|"USD/h"
          downtime_cost (EUR/shift)|1|"EUR/shift"
          downtime_cost (years)|1|"years"
          outage_cost (EUR/day)|1|"EUR/day"
          mission (cycles)|1|"cycles"
          @failure_modes.x.rate (years)|1|"years"
          conditions.force (lbf)|1|"lbf"
          conditions.t.offset (°F)|1|"°F"
          @failure_modes.winding.shape (h)|1|"h"
          downtme_cost|1|Did you mean "downtime_cost"
          load|1|Did you mean "conditions.load"
          Dust|high|Did you mean "conditions.dust"
          conditons.dust|high|Did you mean "conditions.dust"
          inspect every (months)|6|Did you mean "unit.inspect_every"
          Cost of a stop|1|head it "note: Cost of a stop"
          Age|12 years|should change the answer
          Qty|4|should change the answer
          currency|USD|cannot differ
          """)
  void whatCannotBeUsedIsRefusedByName(String header, String cell, String message) {
    assertThatThrownBy(() -> column(header, cell)).hasMessageContainingAll("assets:1", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          notes|near the sea: see [2]
          Location|Hall 2
          Serial No.|40012
          Rated power (kW)|7.5
          Installed|2019-03-01
          Condition|good
          System|Cooling
          Unit|2
          Name|Main fan
          Version|3
          Cost centre|North
          Mission statement|none
          note: purchase cost|1200
          """)
  void notesArePassedOverAndNamed(String header, String cell) {
    AssetTable table = column(header, cell);
    assertThat(table.overrides(0)).isEmpty();
    assertThat(table.reading().passedOver()).containsExactly(header);
    assertThat(table.warnings().get(0).message()).contains(header);
  }

  @Test
  void aUnitIsNotLostOnACellThatHoldsALaw() {
    String law = "{uniform: {min: 1, max: 2}}";
    assertThat(column("@on_failure.duration", law).overrides(0))
        .singleElement()
        .asString()
        .endsWith(law);
    assertThatThrownBy(() -> column("@on_failure.duration (days)", law))
        .hasMessageContainingAll("assets:2", "unit cannot be applied");
  }

  @Test
  void aTotalIsNeverAnAsset() {
    assertThat(read("asset,outage_cost\nA,1\nB,2\nTotal,3\n").size()).isEqualTo(2);
    assertThatThrownBy(() -> read("asset,outage_cost\nTotal,3\nA,1\nB,2\n"))
        .hasMessageContaining("would be counted as an asset");
  }

  @Property(tries = 150, seed = "17")
  void aFleetIsTheSameInEverySpelling(@ForAll long seed) {
    Random random = new Random(seed);
    int unit = random.nextInt(4);
    String header =
        List.of(
                "downtime_cost",
                "Downtime Cost (€/day)",
                "downtime cost [kEUR/wk]",
                "DOWNTIME_COST_per_year")
            .get(unit);
    double perHour = new double[] {1, 24, 0.168, 8760}[unit];
    List<String> names = new ArrayList<>(List.of("#1 fan", "#2 fan", "Pump 3", "=4", "Süd"));
    Collections.shuffle(names, random);
    int[] costs = random.ints(names.size(), 0, 4).map(cost -> 125 * cost).toArray();
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
    Collections.shuffle(order, random);
    List<List<Object>> rows = new ArrayList<>();
    for (int row = -1; row < names.size(); row++) {
      List<Object> cells =
          row < 0
              ? List.of("Asset", header, "Remarks")
              : List.of(
                  names.get(row),
                  costs[row] == 0 ? "" : costs[row] * perHour,
                  random.nextBoolean() ? "" : "by the gate");
      rows.add(order.stream().map(cells::get).toList());
    }
    String delimiter = List.of(",", ";", "\t", "xlsx").get(random.nextInt(4));
    AssetTable table =
        delimiter.equals("xlsx")
            ? read(Xlsx.of("Fleet", texts(rows.get(0)).toList(), rows.subList(1, rows.size())))
            : read(
                rows.stream()
                    .map(row -> texts(row).collect(Collectors.joining(delimiter)))
                    .map(line -> delimiter.equals(";") ? line.replace('.', ',') : line)
                    .collect(Collectors.joining("\r\n")));
    assertThat(table.size()).isEqualTo(names.size());
    for (int row = 0; row < names.size(); row++) {
      assertThat(table.name(row)).isEqualTo(names.get(row));
      assertThat(table.overrides(row))
          .isEqualTo(costs[row] == 0 ? List.of() : List.of("downtime_cost=" + costs[row]));
    }
  }

  private static Stream<String> texts(List<Object> cells) {
    return cells.stream().map(Object::toString);
  }
}
