package dev.fettle.input.records;

import static dev.fettle.input.records.Records.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.base.InputException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected hours are counted on a calendar. */
class RecordTimesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Date,v~23.05.01,1~23.05.02,2~23.05.04,3 | date_order: year_first | 0 24 72",
        "Date,v~23.05.01,1~23.05.02,2~23.05.03,3~23.05.04,3~23.05.05,3 | `` | 0 24 48 72 96",
        "Date,v~11/02/24,1~12/02/24,2~13/02/24,3 | `` | 0 24 48",
        "Date,v~05.12.2023,1~05.13.2023,2~05.14.2023,3 | `` | 0 24 48",
        "Date,v~01.02.2024,1~02.02.2024,2~04.02.2024,3 | `` | 0 24 72",
        "t,v~05.01.2023 22:00,1~05.01.2023 23:00,2~05.02.2023 00:00,3 | `` | 0 1 2",
        "t,v~01/05/2023 22:00,1~01/05/2023 23:00,2~02/05/2023 00:00,3 | `` | 0 1 2",
        "t,v~03/04/2024 10:00,1~03/04/2024 11:00,2 | `` | 0 1",
        "Date;Time;v~10/03/2004;23.00.00;1~11/03/2004;00.00.00;2~11/03/2004;01.30.00;3 | `` | 0 1"
            + " 2.5",
        "Date;Time;v~10/03/2004;10.10.10;1~10/03/2004;11.10.10;2 | `` | 0 1",
        "Datum;v;Uhrzeit~14.05.2023;1;23.30~15.05.2023;2;00.00~15.05.2023;3;00.15 | `` | 0 0.5"
            + " 0.75",
        "Date,Hour,v~2023-05-14,23,1~2023-05-14,24,2~2023-05-15,1,3 | `` | 0 1 2",
        "Date,Time,v~2023-05-14,2330,1~2023-05-15,0,2~2023-05-15,130,3 | `` | 0 0.5 2",
        "Date,Hours,v~2023-05-14,7,1~2023-05-15,20,2~2023-05-16,3,3 | `` | 0 24 48",
        "Date,Time,v~2023-05-14 00:00:00,11:00 PM,1~2023-05-15 00:00:00,12:00 AM,2 | `` | 0 1",
        "Date,Time,v~45060,0.75,1~45060,0.875,2~45061,0,3 | `` | 0 3 6",
        "No,year,month,day,hour,v~1,2010,1,31,23,1~2,2010,2,1,0,2~3,2010,2,1,1,3 | `` | 0 1 2",
        "#YY MM DD hh mm v~#yr mo dy hr mn degC~2023 05 14 23 30 1~2023 05 15 00 00 2 | `` | 0 0.5",
        "YEAR,DOY,v~2020,365,1~2020,366,2~2021,1,3 | `` | 0 24 48",
        "Year,Day,Hour,v~2021,59,2300,1~2021,59,2400,2~2021,60,100,3 | `` | 0 1 2",
        "Day of year,v~364,1~365,2~1,3~2,3 | `` | 0 24 48 72",
        "Month,Day,Hour,v~2,28,23,1~2,28,24,2~3,1,1,3 | `` | 0 1 2",
        "Day,Hour,v~1,22,1~1,23,2~2,0,3 | `` | 0 1 2",
        "Year,Month,v~2023,Dec,1~2024,Jan,2~2024,Feb,3 | `` | 0 744 1488",
        "Year,v~2019,1~2020,2~2021,3 | `` | 0 8760 17544",
        "hours,month,day,v~0,1,1,1~24,1,2,2~48,1,3,3 | `` | 0 24 48",
        "DATE,v~20230228,1~20230301,2 | `` | 0 24",
        "MESS_DATUM,v~2023051423,1~2023051500,2 | `` | 0 1",
        "id,TIMESTAMP_START,v~7,202305142330,1~7,202305150000,2 | `` | 0 0.5",
        "time,v~20230514T230000Z,1~20230515T000000Z,2 | `` | 0 1",
        "time,v~14MAY2023:23:00:00,1~15MAY2023:00:00:00,2 | `` | 0 1",
        "time,v~Sun May 14 23:00:00 2023,1~Mon May 15 00:00:00 2023,2 | `` | 0 1",
        "time,v~2023-10-29 02:00 CEST,1~2023-10-29 02:00 CET,2 | `` | 0 1",
        "time,v~1684098000,1~1684101600,2 | `` | 0 1",
        "time (ms),v~1684098000000,1~1684099800000,2 | `` | 0 0.5",
        "time (ms),v~0,1~1800000,2 | `` | 0 0.5",
        "Month,v~2023-01,1~2023-02,2~2023-03,3 | `` | 0 744 1416",
        "Month,v~202301,1~202302,2~202303,3 | `` | 0 744 1416",
        "Period,v~01/2023,1~02/2023,2~03/2023,3 | `` | 0 744 1416",
        "Month,v~Dec-23,1~Jan-24,2~Feb-24,3~Mar-24,3 | `` | 0 744 1488 2184",
        "Month,v~Jan-24,1~Feb-24,2~Mar-24,3 | `` | 0 744 1440",
        "Month,v~January,1~February,2~March,3 | `` | 0 744 1416",
        "Monat,v~Feb 2023,1~März 2023,2~Mai 2023,3 | `` | 0 672 2136",
        "Date,v~Jan 30,1~Jan 31,2~Feb 1,3 | `` | 0 24 48",
        "Date/Time,v~01/01 23:00:00,1~01/01 24:00:00,2~01/02 01:00:00,3 | `` | 0 1 2",
        "time,v~22:00,1~23:30,2~00:30,3 | `` | 0 1.5 2.5",
        "Elapsed,v~0:00:00,1~12:00:00,2~36:30:00,3 | `` | 0 12 36.5",
        "t,v~2024-10-27 01:50,1~2024-10-27 02:20,2~2024-10-27 02:05,3~2024-10-27 03:05,4"
            + " | time_zone: Europe/Paris | 0 0.5 1.25 2.25",
        "t,v~2024-10-27 03:00,4~2024-10-27 02:00,3~2024-10-27 02:00,2~2024-10-27 01:00,1"
            + " | time_zone: Europe/Paris | 0 1 2 3"
      })
  void timesAreReadAsTheyWereMeant(String text, String keys, String hours) {
    assertThat(read(text, keys).times())
        .containsExactly(
            Arrays.stream(hours.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Date,v~01/01/2023,1~02/01/2023,2~03/01/2023,3~04/01/2023,3 | date_order: month_first",
        "Date,v~05.01.2023,1~05.02.2023,2~05.03.2023,3~05.04.2023,3 | date_order: month_first",
        "Date,v~13.05.19,1~13.05.20,2~13.05.21,3 | date_order: year_first",
        "Date,v~13/02/2023,1~30/02/2023,2 | record.csv:3",
        "t,v~2024-10-27 01:50,1~2024-10-27 02:20,2~2024-10-27 02:05,3~2024-10-27 03:05,4 |"
            + " time_zone",
        "t,v~2024-11-03 00:00,1~2024-11-03 01:00,2~2024-11-03 01:00,3~2024-11-03 02:00,4 |"
            + " time_zone",
        "t,sensor,v~0,a,1~0,b,2~1,a,1~1,b,3 | column \"sensor\" tells them apart",
        "date,v~2024-01-01,1~2024-01-01,2~2024-01-02,1~2024-01-02,3 | does not hold the whole",
        "Year,Month,Day,v~2023,2,28,1~2023,2,30,2~2023,3,1,2 | record.csv:3",
        "when,v~soon,1~later,2 | time_column"
      })
  void doubtStopsWithTheRemedyForItsCause(String text, String message) {
    assertThatThrownBy(() -> read(text, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static String daily(int... yearOfMonth) {
    return IntStream.rangeClosed(1, 365)
        .mapToObj(day -> LocalDate.ofYearDay(2001, day))
        .map(day -> day.withYear(yearOfMonth[day.getMonthValue() - 1]) + "," + day.getDayOfYear())
        .collect(Collectors.joining("~", "date,v~", ""));
  }

  @Test
  void theMonthsOfATypicalYearAreJoined() {
    SeriesReader.Rows rows =
        read(daily(1995, 1988, 2003, 1991, 1991, 2005, 1980, 1999, 1987, 2001, 1994, 1983), "");
    assertThat(rows.times())
        .containsExactly(IntStream.range(0, 365).mapToDouble(day -> 24 * day).toArray());
    assertThat(rows.values()).isSorted();
    assertThat(rows.reading().notes()).anyMatch(note -> note.contains("typical-year"));
  }

  @Test
  void aRealYearFromJulyToJuneStartsInJuly() {
    SeriesReader.Rows rows =
        read(daily(2023, 2023, 2023, 2023, 2023, 2023, 2022, 2022, 2022, 2022, 2022, 2022), "");
    assertThat(rows.values()[0]).isEqualTo(182);
    assertThat(rows.reading().times().first()).isEqualTo("1 Jul 2022");
  }
}
