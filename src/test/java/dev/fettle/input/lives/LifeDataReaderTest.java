package dev.fettle.input.lives;

import static dev.fettle.input.lives.LifeTables.lives;
import static dev.fettle.input.lives.LifeTables.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.fettle.base.InputException;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.result.TableReading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeDataReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,event,qty / 41,1,2 / 95,0,40 | | 41x2 95+x40
          TTF,F/S,No. of units / 41,F,2 / 95,S,40 | | 41x2 95+x40
          Number in State,State F or S,State End Time / 2,F,41 / 40,S,95 | | 41x2 95+x40
          Operating hours,Still running / 41,no / 95,yes | | 41 95+
          time,event (1=censored) / 41,0 / 95,1 | | 41 95+
          time,status (0 = failed; 1 = suspended) / 41,0 / 95,1 | | 41 95+
          time,status (1=censored 2=dead) / 41,2 / 95,1 | | 41 95+
          time,censored (0=yes) / 41,1 / 95,0 | | 41 95+
          time,failed / 41,T / 95,F | | 41 95+
          time,cens / 41,0 / 95,1 | --column censored=cens | 41 95+
          time,cause / 41,seal / 95,moved | --column event=cause --failure-code seal | 41 95+
          zeit,kaputt / 41,1 / 95,0 | --column time=zeit --column event=kaputt | 41 95+
          41,1 / 95,0 | --column time=1 --column event=2 | 41 95+
          Failures,Suspensions / 41,95 / 60, | | 41 60 95+
          pump_life / 41 / 95 | | 41 95
          41 / 95 / 60 | | 41 60 95
          pump,time (h) / a,41 / b,95 / Total,136 | | 41 95
          life (1000 h) / 4 / 9 | | 4000 9000
          time,unit / 2,days / 72,hours | | 2 3
          time,event,site,cost / 41,1,north,900 / 95,0,south,20 | | 41 95+
          time,event,weight / 41,1,2 / 95,0,40 | --column ignore=weight | 41 95+
          "",left,right / 1,10,20 / 2,15,NA / 3,NA,8 | | 0..8 10..20 15+
          left,right / 10,20 / 15,Inf / 7,7 | | 7 10..20 15+
          start,stop,event / 5,41,1 / 0,95,0 | | 5>41 95+
          lower,upper,entry / 0,6,2 / 8,,2 | | 2>2..6 2>8+
          age,inspected,failed / 50,30,1 / 90,40,6 | | 0..50 0..90x6 50+x29 90+x34
          age,failed,passed / 50,1,29 / 90,6,34 | | 0..50 0..90x6 50+x29 90+x34
          age,n,failures / 50,30,0 / 90,40,6 | | 0..90x6 50+x30 90+x34
          time,failures,suspensions / 50,2,0 / 90,6,34 | | 50x2 90x6 90+x34
          days,fail / 10,2 / 20,9 | --column count=fail | 10x2 20x9
          id,time,status / A,30,1 / A,42,1 / A,99,0 / B,5,1 | --ages cumulative | 5 12 30 57+
          id,time,status / A,99,0 / A,42,1 / A,30,1 / B,5,1 | --ages cumulative | 5 12 30 57+
          id,time,status / A,30,1 / A,42,1 / A,99,0 / B,5,1 | --ages separate | 5 30 42 99+
          id,time between failures / A,30 / A,42 | | 30 42
          id,cumulative hours / A,30 / A,42 | | 12 30
          """)
  void agesAreReadInEveryLayout(String rows, String flags, String expected) {
    assertThat(lives(read(rows, flags))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          installed,failed / 2024-01-01,2024-03-01 / 2024-12-01, | --until 2025-01-01 | 31+ 60
          Installed,Failed / 2024-01-01,2024-01-03 | --unit h | 48
          Start,Failure date / 2024-01-01 06:00,2024-01-01 18:00 | | 0.5
          installed,failed / 01/02/2024,13/02/2024 | | 12
          installed,failed / 02/01/2024,02/13/2024 | | 12
          installed,failed / 05/01/2024,02/03/2024 | | 57
          installed,failed / 01/02/2024,01/03/2024 | --date-order month_first | 1
          installed (dd/mm/yyyy),failed / 01/02/2024,01/03/2024 | | 29
          installed,failed / 1 Feb 1965,3 Feb 1965 | | 2
          fitted,failed / 2024-01-01,2024-01-03 / 2024-01-01,running | --until 2024-01-09 | 2 8+
          fitted,failed / 2024-01-01,2024-01-03 / 2024-01-01,9999-12-31 | --until 2024-01-09 | 2 8+
          fitted,failed,removed / 2024-01-01,2024-01-03, / 2024-01-01,,2024-01-05 | | 2 4+
          fitted,removed,status / 2024-01-01,2024-01-03,F / 2024-01-01,2024-01-05,S | | 2 4+
          fitted,failed,first seen / 2024-01-01,2024-01-09,2024-01-04 | | 3>8
          id,fitted,failed / A,2024-01-01,2024-01-03 / A,2024-01-03,2024-01-08 | | 2 5
          id,fitted,failed / A,2024-01-01,2024-01-03 / A,2024-01-01,2024-01-08 \
            | --ages cumulative --until 2024-01-18 | 2 5 10+
          """)
  void agesAreWorkedOutFromDates(String rows, String flags, String expected) {
    assertThat(lives(read(rows, flags))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          days,fail / 100,2 / 200,9 | | time, event and count
          time,event,Anzahl / 41,1,2 / 95,0,40 | | --column count=Anzahl
          time,event,k / 41,1,1 / 60,1,2 / 95,0,40 | | --column count=k
          month,returns / 1,2 / 2,9 | | how many units survived
          time,event,repeats / 41,1,3 / 60,1,2 / 95,0,4 | | --column count=repeats
          age,tested,schlecht / 50,30,1 / 90,40,6 | | --column failed=HEADER
          kran,hours,event / a,30,1 / a,42,1 / b,5,1 / b,70,1 | | --column asset=kran
          Einbau,Ausfall / 2024-01-01,2024-03-01 | | install_date=Einbau --column failure_date=Ausfall
          fitted,failed,duration / 2024-01-01,2024-03-01,4 | | --column ignore=duration
          time,Zustand / 41,1 / 95,0 | | --column event=Zustand
          time,remark / 41,seal / 95,still running | | --column event=remark
          time,event,age when first observed / 41,1,20 / 95,0,30 / 60,1,9 | | --column
          time,cens / 41,0 / 95,1 | | --column censored=cens
          time,event (1=blue) / 41,0 / 95,1 | | cannot follow
          time,status / 41,2 / 95,1 | | --failure-code
          time / 41 / 95+ | | seems to mark
          hours,days / 48,2 / 72,3 | | Choose one with --column time=hours
          time (h) / 41 / 95 | --unit day | names another unit
          time / 41 / 95 | --column colour=time | unknown role
          time / 41 / 95 | --column time=age | no column "age"
          time / 41 / 95 | --until 2024-01-01 | Remove --until
          age,inspected,failed / 50,3,4 | | r.csv:2: "4" in column "failed" is more than
          age,inspected,failed / 10,50,2 / 20,48,3 / 30,45,9 | | inspected again and again
          id,time,status / A,30,1 / A,42,1 / A,99,0 | | --ages cumulative
          id,time / A,30 / A,42 | --ages both | unknown kind of ages
          fitted,failed / 2024-01-01,2024-03-01 / 2024-12-01, | | r.csv:3: this unit has no date
          fitted,failed / 2024-01-01,2024-03-01 | --until 2024-02-01 | a later --until
          fitted,failed / 2024-01-01,2024-03-01 | --until 1.2.24 | Write it as 2025-01-31
          fitted,failed / 2024-05-01,2024-03-01 | | before the unit was installed
          fitted,failed / 2024-01-01,2024-03-01 / ,2024-03-01 | | r.csv:3: this row has no date
          fitted,failed / 01/02/2024,01/03/2024 | | --date-order day_first or --date-order month_first
          fitted,failed / 01/13/2024,01/14/2024 / 01/13/2024,02/30/2024 | | r.csv:3: "02/30/2024"
          fitted,removed / 2024-01-01,2024-03-01 | | --column failure_date=removed
          """)
  void aDoubtIsRefusedWithItsRemedy(String rows, String flags, String message) {
    assertThatThrownBy(() -> read(rows, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "Time to failure (h), h",
    "Operating hours, h",
    "days_to_failure, day",
    "Age [years], year",
    "TTF, ''",
    "cycles, ''"
  })
  void aHeaderGivesTheUnitOrTheUserIsWarned(String header, String unit) {
    LifeDataReader.Records records = read(header + " / 41 / 95", "");
    assertThat(records.unit()).isEqualTo(unit);
    assertThat(records.warnings()).hasSize(unit.isEmpty() ? 1 : 0);
  }

  @Test
  void twoFailuresAtOneAgeLeaveOutALifeOfNoLength() {
    LifeDataReader.Records records =
        read("id,time (h),event / A,30,1 / A,30,1 / A,50,0", "--ages cumulative");
    assertThat(lives(records)).isEqualTo("20+ 30");
    assertThat(records.lives()).hasSize(3);
    assertThat(records.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.headline()).contains("r.csv:3", "no length"));
  }

  @Test
  void whatWasReadIsNoted() {
    TableReading reading = read("site,TTF (h),F/S,qty / north,40,F,2 / south,90,S,7", "").reading();
    assertThat(reading.used())
        .extracting(TableReading.Column::header, TableReading.Column::role)
        .containsExactly(tuple("TTF (h)", "time"), tuple("F/S", "event"), tuple("qty", "count"));
    assertThat(reading.used().get(0).values().mean()).isEqualTo(65);
    assertThat(reading.passedOver()).containsExactly("site");
    assertThat(reading.notes().toString()).contains("a failure is \"f\"");
  }

  private static Table table(String rows) {
    return TableReader.read(LifeTables.file(rows), TableOptions.NONE, LifeDataReader.USUAL_HEADERS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,event / 41,1 / 95,0 | true
          pump_life / 41 / 95 | true
          left,right / 4,9 | true
          installed,failed / 2024-01-01,2024-03-01 | true
          hours,temperature / 0,21 / 1,22 | false
          date,load / 2024-01-01,3 / 2024-01-02,4 | false
          """)
  void recordsOfFailuresAreToldFromOtherTables(String rows, boolean expected) {
    assertThat(LifeTableSurvey.looksLikeRecords(table(rows))).isEqualTo(expected);
  }

  @Test
  void rolesAreNamedEvenWhereReadingWouldAskAQuestion() {
    assertThat(LifeTableSurvey.likelyRoles(table("id,site,TTF,qty / A,n,4,1 / A,n,9,2")))
        .containsExactly(entry("id", "asset"), entry("TTF", "time"), entry("qty", "count"));
    assertThat(LifeTableSurvey.likelyRoles(table("hours,days / 48,2 / 72,3")))
        .containsExactly(entry("hours", "time"), entry("days", "time"));
  }
}
