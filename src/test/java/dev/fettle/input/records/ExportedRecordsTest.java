package dev.fettle.input.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.base.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records in the shapes that weather services, loggers and historians export. */
class ExportedRecordsTest {
  /** Each record has the values 5, 7 and 6, a given number of hours apart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Datum;T;v~14.05.2023 01:00;3,5;5~14.05.2023 02:00;1,5;7~14.05.2023 03:00;9,5;6 | 1",
        "elapsed (h),T,v~0,3,5~2,1,7~4,9,6 | 2",
        "id,t,v~1,4,6~2,0,5~3,2,7 | 2",
        "Logged,Hours,v~2023-05-14,8,5~2023-05-15,3,7~2023-05-16,20,6 | 24",
        "Sample,Seconds,v~1,0,5~2,1800,7~3,3600,6 | 0.5",
        "Unnamed: 0,elapsed_min,v~0,0,5~1,30,7~2,60,6 | 0.5",
        "id,ts,v~1,1677888000,5~2,1677895200,7~3,1677902400,6 | 2",
        "time_ms,v~0,5~1800000,7~3600000,6 | 0.5",
        "TimeSeconds,v~0,5~1800,7~3600,6 | 0.5",
        "days since start,v~0,5~1,7~2,6 | 24",
        "elapsed,v~0 days 00:00:00,5~0 days 18:00:00,7~1 days 12:00:00,6 | 18",
        "Date,Time,Half,v~2023-05-14,11:00,AM,5~2023-05-14,12:00,PM,7~2023-05-14,01:00,PM,6 | 1",
        "Date,Time,Shift,v~2023-05-14,11:00,AM,5~2023-05-14,12:00,PM,7~2023-05-14,13:00,PM,6 | 1",
        "Year,Week,v~2020,52,5~2020,53,7~2021,1,6 | 168",
        "Year,Quarter,v~2022,Q3,5~2022,Q4,7~2023,Q1,6 | 2208",
        "date v~2023-05-14 01:00:00 5~2023-05-14 02:00:00 7~2023-05-14 03:00:00 6 | 1",
        "Lat 51, Lon 1~yyyy mm v af sun~degC days hours~2023 7 5 0 9~2023 8 7 0 9~2023 9 6 0 9 |"
            + " 744"
      })
  void findsTheTimes(String record, double spacing) {
    SeriesReader.Rows rows = Records.read(record, "");
    assertThat(rows.times()).containsExactly(0, spacing, 2 * spacing);
    assertThat(rows.values()).containsExactly(5, 7, 6);
    assertThat(rows.warnings()).isEmpty();
  }

  @Test
  void findsTheDateInPartsWithoutAHeader() {
    SeriesReader.Rows rows =
        Records.read("2023 03 04 22 5 9~2023 03 04 23 7 9~2023 03 05 00 6 9", "column: '5'");
    assertThat(rows.times()).containsExactly(0, 1, 2);
    assertThat(rows.values()).containsExactly(5, 7, 6);
  }

  @Test
  void knowsTheFieldsOfAnEnergyPlusWeatherFile() {
    SeriesReader.Rows rows =
        Records.read(
            "LOCATION,Oslo,-,NOR~COMMENTS 1,~DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31"
                + "~1999,1,1,23,60,?9,-3.5,-6,80~1999,1,1,24,60,?9,-4.5,-6,80"
                + "~1999,1,2,1,60,?9,-5.5,-6,80",
            "column: Dry bulb temperature");
    assertThat(rows.times()).containsExactly(0, 1, 2);
    assertThat(rows.values()).containsExactly(-3.5, -4.5, -5.5);
  }

  @Test
  void readsASignAfterItsNumber() {
    assertThat(Records.read("time;v~0;2,5-~1;1.000,5-", "").values())
        .containsExactly(-2.5, -1000.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,Value,UOM~0,50,degF~1,60,degF | Value | FAHRENHEIT",
        "time,Unit,Value~0,K,280~1,K,290 | Value | KELVIN",
        "time,Unit,Load~0,F,50~1,F,60 | Load |",
        "time,Temp,Unit~0,50,pump 1~1,60,pump 1 | Temp |",
        "Temperature unit: Fahrenheit~time,Temp~0,50~1,60 | Temp | FAHRENHEIT",
        "Temperature unit: Fahrenheit~time,Temp (°C)~0,50~1,60 | Temp | CELSIUS",
        "T2M  Temperature at 2 m (F)~time,T2M,RH~0,50,1~1,60,1 | T2M | FAHRENHEIT",
        "T2M  Temperature at 2 m (F)~time,T2M,RH~0,50,1~1,60,1 | RH |",
        "time,tmpf~0,50~1,60 | tmpf | FAHRENHEIT",
        "time,Air Temp (F) Avg~0,50~1,60 | Air Temp (F) Avg | FAHRENHEIT",
        "time;Temp, °F (LGR S/N: 1)~0;50~1;60 | Temp | FAHRENHEIT",
        "time,TA_F,TA_F_QC~0,5,0~1,6,0 | TA_F |",
        "time,Thermocouple (K)~0,5~1,6 | Thermocouple |",
        "time Temp~degF~0 50~1 60 | Temp | FAHRENHEIT"
      })
  void findsTheScaleOfTemperature(String record, String column, TemperatureScale scale) {
    assertThat(Records.read(record, "column: " + column).scale()).isEqualTo(scale);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,v~0,\"+0150,1\"~1,\"-0022,5\" | a value and a quality code",
        "time,v~0,5~1,I/O Timeout~2,6 | missing: [\"I/O Timeout\"]",
        "time,v~0,59 °F~1,60 °F | has a unit after its number",
        "time,v,Unit~0,5,C~1,41,F | names several scales of temperature",
        "time,v~0000,5~0030,7~0100,6 | may hold times of day"
      })
  void namesTheCauseOfARefusal(String record, String cause) {
    assertThatThrownBy(() -> Records.read(record, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
