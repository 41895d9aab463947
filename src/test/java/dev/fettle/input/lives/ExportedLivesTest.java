package dev.fettle.input.lives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.base.InputException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Failure records in the shapes that spreadsheets and maintenance systems export. */
class ExportedLivesTest {
  /** Excel's day 44927 is 1 January 2023, and its number for 1 January 1970 is 25569. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "install_date,failure_date / 44927,44937.5 / 44927, | --until 2023-01-31 | 10.5 30+",
        "install date,failure date / 14.01.2023,44950 / 44927,44930 | | 3 10",
        "installed,removed,status / 44927,44937,F / 44927,44947,S"
            + " | --column install_date=installed --column end_date=removed | 10 20+",
        "Installed,Failed / 20230101,20230111 / 20230101,00000000 | --until 2023-01-31 | 10 30+",
        "installed,failed / 2023-01-01,2023-01-11 / 2023-01-01,1900-01-01 | --until 2023-01-31"
            + " | 10 30+",
        "Hours,Failed / 5,x / 9, | | 5 9+",
        "Hours,Suspended / 5, / 9,X | | 5 9+",
        "Hours,Remarks / 5, / 9,still running | --column event=Remarks | 5 9+",
        "Failure time,Suspension time / 5, / ,9 | | 5 9+",
        "Failure times,Right censored / 5,9 / 6,12 | | 5 6 9+ 12+",
        "time,n.risk,n.event,n.censor / 5,3,1,0 / 9,2,1,1 | | 5 9 9+",
        "Time,Run hours / 10:30,5 / 11:45,9 | | 5 9",
        "Hours,Status / 5,F / 9,S / Source: plant log | | 5 9+",
        "# 1 = failed, 0 = running / Hours,Status / 5,1 / 9,0 | | 5 9+",
        "# 1 = censored / Hours,Status / 5,0 / 9,1 | --column censored=Status | 5 9+",
        "Unit,Hours / A,1 / B,2 / C,3 / D,5 / E,9 / ,20 / ,4 | | 1 2 3 5 9",
        "Unit,Hours / A,1 / B,2 / C,3 / D,5 / E,9 / ,4 | | 1 2 3 5 9",
        "Unit,Hours / A,1 / B,2 / C,3 / D,5 / E,9 / ,7 | | 1 2 3 5 7 9"
      })
  void readsTheLives(String rows, String flags, String lives) {
    assertThat(LifeTables.lives(LifeTables.read(rows, flags))).isEqualTo(lives);
  }

  @Property(tries = 30, seed = "1")
  void datesWrittenAsNumbersGiveTheSameLife(
      @ForAll @IntRange(min = 4000, max = 18_000) int day,
      @ForAll @IntRange(min = 1, max = 3000) int life) {
    List<Function<Integer, Object>> spellings =
        List.of(
            date -> date + 25_569,
            date -> date * 86_400L,
            date -> LocalDate.ofEpochDay(date).format(DateTimeFormatter.BASIC_ISO_DATE));
    for (Function<Integer, Object> written : spellings) {
      String rows = "install date,failed / " + written.apply(day) + "," + written.apply(day + life);
      assertThat(LifeTables.lives(LifeTables.read(rows, ""))).isEqualTo(String.valueOf(life));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "installed,removed,status / 44927,44937,F | install_date=installed --column"
            + " end_date=removed",
        "Year installed,Year failed / 1970,1995 / 1971,2003 | A year is not an age",
        "# status: 1 = censored / Hours,Status / 5,0 / 9,1 | says \"1 = censored\"",
        "Hours,Status / 5,0 / 9,1 / Note: failed = 0 | says \"failed = 0\"",
        "Hours,Order type / 5,CM / 9,PM | may say which units failed",
        "Hours,Description / 5,seal leak / 9,planned overhaul | may say which units failed",
        "Number,Hours,Status / 3,5,F / 1,6,F / 4,7,S / 2,9,F | --column ignore=Number",
        "Hours,Status,Drives / 5,F,1 / 9,S,20 / 9,S,30 | --column count=Drives",
        "Malfunction start,Duration (h) / 2023-01-14,2 / 2023-02-14,3 | the length of each repair",
        "Age,Status / 410 h,F | has a unit after its number"
      })
  void namesTheCauseOfARefusal(String rows, String cause) {
    assertThatThrownBy(() -> LifeTables.read(rows, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
