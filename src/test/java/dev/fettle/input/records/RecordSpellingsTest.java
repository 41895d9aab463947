package dev.fettle.input.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.base.InputException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Writes one record in many spellings, and wants it back or a refusal that names the cause. */
class RecordSpellingsTest {
  /** The headers and the formats of the times. A bar separates columns. */
  private static final String[][] TIMES = {
    {"time", "uuuu-MM-dd HH:mm:ss"},
    {"Timestamp", "uuuu-MM-dd'T'HH:mm'Z'"},
    {"Date", "dd/MM/uuuu HH:mm"},
    {"Date", "M/d/uuuu h:mm a"},
    {"Date", "MM.dd.uuuu HH:mm"},
    {"Datum", "dd.MM.uu HH:mm"},
    {"Date", "uu/MM/dd HH:mm"},
    {"Date", "d-MMM-uu HH:mm"},
    {"Logged", "EEE d MMMM uuuu HH:mm"},
    {"time(UTC)", "uuuuMMdd:HHmm"},
    {"stamp", "uuuuMMddHHmmss"},
    {"Date|Time", "dd/MM/uuuu|HH.mm.ss"},
    {"Time|Date", "HH:mm|uuuu-MM-dd"},
    {"Year|Month|Day|Hour|Minute", "uuuu|M|d|H|m"},
    {"YEAR|DOY|HR", "uuuu|D|H"},
    {"epoch", ""}
  };

  @Property(tries = 500, seed = "17")
  @StatisticsReport(onFailureOnly = true)
  void everySpellingGivesTheRecordOrNamesTheKeyThatSettlesIt(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 3 + random.nextInt(40);
    int step = List.of(1, 6, 24, 168).get(random.nextInt(4));
    double[] values =
        IntStream.range(0, rows).mapToDouble(i -> random.nextInt(400) / 4.0).toArray();
    String text = spelled(values, step, random);
    String outcome = "read";
    try {
      SeriesReader.Rows read = Records.read(text, "");
      assertThat(read.values()).as(text).containsExactly(values);
      assertThat(read.times())
          .as(text)
          .containsExactly(IntStream.range(0, rows).mapToDouble(i -> i * step).toArray());
    } catch (InputException refused) {
      assertThat(refused).as(text).hasMessageContaining("date_order");
      outcome = "refused";
    }
    Statistics.collect(outcome);
    Statistics.coverage(coverage -> coverage.check("read").percentage(share -> share > 95));
  }

  private static String spelled(double[] values, int step, Random random) {
    String[] times = TIMES[random.nextInt(TIMES.length)];
    String delimiter = List.of(",", ";", "\t", ", ").get(random.nextInt(4));
    boolean comma = delimiter.equals(";") && random.nextBoolean();
    String quote = random.nextBoolean() ? "\"" : "";
    String padding = "|".repeat(times[0].split("\\|").length);
    LocalDateTime start = LocalDateTime.of(2015, 1, 1, 0, 0).plusHours(random.nextInt(80_000));
    List<String> body = new ArrayList<>();
    for (int row = 0; row < values.length; row++) {
      LocalDateTime time = start.plusHours((long) row * step);
      body.add(
          (times[1].isEmpty()
                  ? String.valueOf(time.toEpochSecond(ZoneOffset.UTC))
                  : DateTimeFormatter.ofPattern(times[1], Locale.US).format(time))
              + "|"
              + String.valueOf(values[row]).replace('.', comma ? ',' : '.')
              + "|ok");
    }
    if (random.nextInt(4) == 0) {
      Collections.reverse(body);
    }
    List<String> lines = new ArrayList<>();
    lines.addAll(random.nextBoolean() ? List.of("Plant 4 export", "") : List.of());
    lines.add(times[0] + "|v|Remark");
    lines.addAll(random.nextBoolean() ? List.of(padding + "mm/s|", padding + "Avg|") : List.of());
    lines.addAll(body);
    lines.addAll(
        random.nextBoolean()
            ? List.of("Total" + padding + "900|", "Mean" + padding + "9|")
            : List.of());
    return String.join(
        random.nextBoolean() ? "\n" : "\r\n",
        lines.stream()
            .map(line -> quote + line.replace("|", quote + delimiter + quote) + quote)
            .toList());
  }
}
