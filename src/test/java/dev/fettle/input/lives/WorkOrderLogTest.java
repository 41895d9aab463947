package dev.fettle.input.lives;

import static dev.fettle.input.lives.LifeTables.lives;
import static dev.fettle.input.lives.LifeTables.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.fettle.base.InputException;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.result.fit.LoggedWork;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected lives are counted on the calendar. */
class WorkOrderLogTest {
  private static final String PLAIN =
      "date,asset,type / 2024-01-01,A,failure / 2024-01-11,A,failure / 2024-01-16,A,replacement"
          + " / 2024-01-05,B,failure / 2024-01-31,B,inspection";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PLAIN | | 5+ 10 15+ 26+
          PLAIN | --until 2024-01-13 | 2+ 8+ 10
          PLAIN | --new-on 2023-12-30 | 2 5+ 6 10 15+ 26+
          PLAIN | --ignore-code replacement | 10 20+ 26+
          PLAIN / 2024-01-11,a,Breakdown / 2024-01-11,A,replace | | 5+ 10 15+ 26+
          PLAIN / 2024-01-12,A,failure | --merge-within 2d | 5+ 10 15+ 26+
          PLAIN / 2024-01-17,A,failure | --merge-within 2d | 1 5+ 10 14+ 26+
          PLAIN / 2024-01-20,A,scrapped | | 4+ 5+ 10 26+
          Created on,Equipment,Order type / 13.01.2024,1,PM01 / 20.01.2024,1,PM01 / 23.01.2024,1,PM02 \
            / 24.01.2024,1,PM03 | --failure-code PM01 --renewal-code PM02 | 1+ 3+ 7
          date,asset,work type,action / 2024-01-01,A,BD,fix / 2024-01-04,A,PM,grease / 2024-01-06,A,PM,swap \
            / 2024-01-10,A,BD,swap | --failure-code BD --renewal-code action=swap | 4 5+
          date,asset,work type,status / 2024-01-01,A,corrective,closed / 2024-01-03,A,corrective,cancelled \
            / 2024-01-08,A,corrective,closed | | 7
          asset,failure date / A,2024-01-01 / A,2024-01-04 / B,2024-01-02 | --until 2024-01-10 | 3 6+ 8+
          tag,wann,was / A,2024-01-01,x / A,2024-01-04,x | --column date=wann --column work=was --failure-code x | 3
          date,asset,type,downtime (h) / 2024-01-01,A,failure,48 / 2024-01-02,A,failure,48 \
            / 2024-01-10,A,failure,1 | | 6
          date,asset,type,duration / 2024-01-01,A,failure,12:00 / 2024-01-10,A,failure,1:30 | | 8.5
          equipment,malfunction start,malfunction end / A,2024-01-01 06:00,2024-01-01 10:00 \
            / A,2024-01-02 10:00,2024-01-02 11:00 | --unit h | 24
          date,asset,type,hour meter / 2024-01-01,A,failure,100 / 2024-02-01,A,failure,450 \
            / 2024-03-01,A,inspection,500 | | 50+ 350
          date,asset,type,installed / 2024-01-01,A,failure,2010-01-01 / 2024-01-09,B,failure,2024-01-03 | | 6 8+
          date,asset,type,part / 2024-01-01,A,overhaul, / 2024-01-04,A,failure,seal / 2024-01-09,A,failure,belt \
            | | 3 5+ 8
          date,asset,type,part / 2024-01-01,A,overhaul, / 2024-01-04,A,failure,seal / 2024-01-09,A,failure,belt \
            | --part Seal | 3 5+
          asset,date,hours,status,work type / A,2024-01-01,50,F,corrective / B,2024-01-05,70,S,preventive | | 50 70+
          """)
  void aLogBecomesLives(String rows, String flags, String expected) {
    assertThat(lives(read(rows.replace("PLAIN", PLAIN), flags))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PLAIN / 2024-01-20,A,preventive | | "preventive" (1 row). Name each
          PLAIN | --renewal-code replacment | no row has "replacment"
          PLAIN | --failure-code failure --ignore-code failure | two meanings
          PLAIN | --new-on 2024-01-03 | dated before its asset was new
          PLAIN | --merge-within 3 | not a time with its unit
          PLAIN | --ages separate | Remove --ages
          PLAIN | --part seal | no column names the parts
          date,asset,type / 2024-01-01,A,inspection | | shows the start of no life
          date,asset,type,downtime / 2024-01-01,A,failure,3 | | names no unit of time
          date,asset,type,smu / 2024-01-01,A,failure,90 / 2024-01-05,A,failure,40 | | below an earlier reading
          date,asset,type / 01/02/2024,A,failure / 03/04/2024,A,failure | | --date-order
          time,event / 5,1 / 7,0 | --renewal-code x | needs the date of each
          """)
  void whatIsInDoubtIsRefused(String rows, String flags, String message) {
    assertThatThrownBy(() -> read(rows.replace("PLAIN", PLAIN), flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void eachLifeKeepsTheRowThatEndsItOrElseTheOneThatStartsIt() {
    assertThat(read(PLAIN, "").lives())
        .extracting(Life::asset, Life::row)
        .containsExactly(tuple("A", 1), tuple("A", 2), tuple("A", 2), tuple("B", 3));
  }

  @Test
  void theCostOfAJobIsTheSumOfItsOrders() {
    LifeDataReader.Records records =
        read(
            "date,asset,type,labour cost,parts cost,downtime (min) / 2024-01-01,A,failure,100,50,60"
                + " / 2024-01-01,A,failure,,250,30 / 2024-02-01,A,failure,0,0, /"
                + " 2024-03-01,A,failure,200,,180 / 2024-04-01,A,replacement,80,,120 /"
                + " 2024-05-01,A,inspection,10,,",
            "");
    assertThat(records.work())
        .extracting(LoggedWork::jobs, LoggedWork::studyLine)
        .containsExactly(
            tuple(3L, "on_failure: {cost: 300, duration: {lognormal: {mean: 2 h, sd: 1.414 h}}}"),
            tuple(1L, "actions: {replace: {cost: 80, duration: 2 h, renews: true}}"),
            tuple(1L, "inspection: {cost: 10}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"$1,200.50|$799.50", "1.200,50 €|799,50 €", "AUD 1200|AUD 800"})
  void costsMayHaveTheirCurrencyAndNamesMayBeTypedLoosely(String first, String second) {
    String rows =
        "date;asset;type;cost / 2024-01-01;Pump  1.;failure;"
            + first
            + " / 2024-01-05;pump 1;failure;";
    assertThat(read(rows + second, "").work().get(0).studyLine())
        .isEqualTo("on_failure: {cost: 1000}");
    assertThatThrownBy(() -> read(rows + "£5", "")).hasMessageContaining("£5");
  }

  @Test
  void aListOfAssetsIsNoLog() {
    String rows = "asset,type,last overhaul / A,pump,2024-01-01 / B,fan,2024-02-01";
    assertThat(
            Stream.of(rows, PLAIN)
                .map(each -> TableReader.read(LifeTables.file(each), TableOptions.NONE, List.of()))
                .map(LifeTableSurvey::looksLikeLog))
        .containsExactly(false, true);
  }

  @Test
  void anAssetWhoseOrdersStopHasLeftService() {
    StringBuilder rows = new StringBuilder("date,asset,type / 2030-01-01,B,inspection");
    IntStream.rangeClosed(1, 9).forEach(day -> rows.append(" / 2024-01-0" + day + ",A,failure"));
    LifeDataReader.Records records = read(rows.toString(), "");
    assertThat(lives(records)).isEqualTo("1x8");
    assertThat(records.warnings())
        .anyMatch(warning -> warning.message().contains("\"A\" on 2024-01-09"));
  }

  /** Whatever the order of the rows, the lives fill each asset's time from new to the end. */
  @Property(tries = 30, seed = "1")
  void theLivesFillTheTimeOfWatching(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> rows =
        new ArrayList<>(List.of("2024-06-01,A,failure", "2024-12-31,A,test", "2024-12-31,B,test"));
    for (int i = 0; i < 30; i++) {
      rows.add(
          LocalDate.of(2024, 1, 2).plusDays(random.nextInt(300))
              + (random.nextBoolean() ? ",A," : ",B,")
              + List.of("failure", "renewal", "inspection").get(random.nextInt(3)));
    }
    Collections.shuffle(rows, random);
    LifeDataReader.Records records =
        read("date,asset,type / " + String.join(" / ", rows), "--new-on 2024-01-01");
    assertThat(records.data().rows().stream().mapToDouble(Observation::lower).sum())
        .isEqualTo(2 * 365);
    assertThat(records.data().failures())
        .isEqualTo(rows.stream().filter(row -> row.endsWith("failure")).distinct().count());
    assertThat(
            records.histories().stream()
                .flatMap(own -> own.stretches().stream())
                .mapToDouble(s -> s.to() - s.from())
                .sum())
        .isEqualTo(2 * 365);
    assertThat(records.histories()).allMatch(own -> own.stretches().get(0).from() == 0);
  }
}
