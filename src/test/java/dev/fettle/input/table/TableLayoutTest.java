package dev.fettle.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.input.file.InputFile;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableLayoutTest {
  private static Table read(String text) {
    return TableReader.read(
        new InputFile(Path.of("list.csv"), Studies.bytes(text.replace("~", "\n"))),
        TableOptions.NONE,
        List.of("life"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "pump,life~a,10~b,20~c,60~Total,90 | 1",
        "pump,life~a,10~b,20~c,60~Average,30~Max,60~Std dev,26.5 | 3",
        "pump,life~a,10~b,20~Subtotal north,30~c,60 | 1",
        "pump,life~a,10~b,20~Total pump 3,60 | 0",
        "pump,life~a,10~b,20~Max,60 | 0",
        "pump,life~#1 fan,10~#2 fan,20~# checked in May~#3 fan,60 | 1",
        "Lives of pumps~pump,life~,(h)~,to failure~a,10~b,20~c,60 | 3",
        "\"\",\"life\"~\"1\",10~\"2\",20~\"3\",60 | 0",
        "\"pump\" \"life\"~\"1\" \"a\" 10~\"2\" \"b\" 20~\"3\" \"c\" 60 | 0",
        "\"pump\", \"life\"~\"a, b\", \"10\"~b, 20~c, 60 | 0",
        "pump,life~a,10~pump,life~b,20~c,60 | 1"
      })
  void onlyTheRowsOfValuesAreKeptAndTheOthersAreCounted(String text, int skipped) {
    Table table = read(text);
    assertThat(table.numbers(table.column("life"))).containsExactly(10, 20, 60);
    assertThat(
            new TableUse(table).reading().skipped().stream().mapToInt(rows -> rows.count()).sum())
        .isEqualTo(skipped);
  }

  @Test
  void withoutAHeaderTheFirstRowIsKeptAndColumnsGoByNumber() {
    Table table = read("0;10,5~1;20~2;60");
    assertThat(table.numbers(table.column("2"))).containsExactly(10.5, 20, 60);
    assertThatThrownBy(() -> table.column("life")).hasMessageContaining("no header");
    assertThatThrownBy(() -> read("410,5~520,25")).hasMessageContaining("--decimal comma");
  }
}
