package dev.fettle.input.lives;

import static dev.fettle.input.lives.LifeTables.lives;
import static dev.fettle.input.lives.LifeTables.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.base.InputException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Writes the same lives in many spellings. They are read alike, or refused with a remedy. */
class LifeSpellingsTest {
  private static final LocalDate UNTIL = LocalDate.of(2025, 1, 1);

  private record Group(int age, boolean failed, int count) {}

  private record Written(String header, Function<Group, Object> cell) {}

  private static List<Group> groups(Random random) {
    List<Group> groups = new ArrayList<>();
    int size = random.nextInt(6, 15);
    int age = 100;
    for (int i = 0; i < size; i++) {
      age += random.nextInt(1, 300);
      boolean failed = i == 0 || (i > 1 && random.nextInt(3) > 0);
      groups.add(new Group(age, failed, failed ? random.nextInt(1, 4) : random.nextInt(20, 90)));
    }
    return groups;
  }

  private static String expected(List<Group> groups) {
    return groups.stream()
        .map(g -> g.age + (g.failed ? "" : "+") + (g.count > 1 ? "x" + g.count : ""))
        .collect(Collectors.joining(" "));
  }

  private static String any(Random random, String choices) {
    String[] all = choices.split("\\|");
    return all[random.nextInt(all.length)];
  }

  private static String respelt(Random random, String choices) {
    String header = any(random, choices);
    return switch (random.nextInt(4)) {
      case 0 -> header.toUpperCase(Locale.ROOT);
      case 1 -> header.toLowerCase(Locale.ROOT).replace(' ', '_');
      case 2 -> header.replace(' ', '.');
      default -> header;
    };
  }

  private static Written age(Random random) {
    return new Written(
        respelt(
            random,
            "time|TTF|Operating hours|Time to failure (h)|Age|Run hours|Life [h]|Hours in service"
                + "|Lifetime|Duration|Failure time|Hours to failure|Running time|Service life"),
        Group::age);
  }

  private static Written event(Random random) {
    boolean inverted = random.nextInt(3) == 0;
    String header =
        inverted
            ? respelt(random, "Censored|Is censored|Suspended|Right censored|event (1=censored)")
            : respelt(random, "Event|Status|Failed|F/S|Failure flag|Outcome|Status (1 = failed)");
    String[] codes =
        (header.contains("1")
                ? "1 0"
                : any(
                    random,
                    "1 0|yes no|TRUE FALSE|Y N|1.0 0.0" + (inverted ? "" : "|F S|Failed Running")))
            .split(" ");
    return new Written(header, group -> codes[group.failed == inverted ? 1 : 0]);
  }

  private static Written count(Random random) {
    return new Written(
        respelt(random, "count|Qty|Quantity|n|Freq|Frequency|Number of units|No of items|Units"),
        Group::count);
  }

  private static String table(Random random, List<Group> groups, Written... given) {
    List<Written> columns = new ArrayList<>(List.of(given));
    if (random.nextBoolean()) {
      columns.add(new Written(any(random, "Notes|Site"), group -> any(random, "east|west|pit")));
    }
    Collections.shuffle(columns, random);
    List<Group> rows = new ArrayList<>(groups);
    Collections.shuffle(rows, random);
    String delimiter = any(random, ",|;|\t|, ");
    return any(random, "|Pump records\n\n")
        + Stream.concat(
                Stream.of(columns.stream().map(Written::header)),
                rows.stream().map(row -> columns.stream().map(c -> "" + c.cell.apply(row))))
            .map(cells -> cells.collect(Collectors.joining(delimiter)))
            .collect(Collectors.joining(any(random, "\n|\r\n")));
  }

  @Property(tries = 400, seed = "17")
  void usualSpellingsGiveTheSameLives(@ForAll long seed) {
    Random random = new Random(seed);
    List<Group> groups = groups(random);
    String text = table(random, groups, age(random), event(random), count(random));
    assertThat(lives(read(text, ""))).as(text).isEqualTo(expected(groups));
  }

  @Property(tries = 300, seed = "17")
  void aColumnUnderAnUnknownHeaderIsNeverDropped(@ForAll long seed) {
    Random random = new Random(seed);
    List<Group> groups = groups(random);
    Written[] columns = {
      age(random), new Written("event", group -> group.failed ? 1 : 0), count(random)
    };
    int which = random.nextInt(3);
    String header = any(random, "Wert|kolom|x7|valeur");
    columns[which] = new Written(header, columns[which].cell);
    String text = table(random, groups, columns);
    String flag = "--column " + List.of("time", "event", "count").get(which) + "=" + header;
    assertSameOrRefused(text, "", flag, expected(groups));
  }

  @Property(tries = 200, seed = "17")
  void datesInAnyFormatGiveTheSameLives(@ForAll long seed) {
    Random random = new Random(seed);
    List<Group> groups = groups(random);
    String pattern =
        any(random, "yyyy-MM-dd|dd/MM/yyyy|M/d/yyyy|dd.MM.yyyy|dd-MMM-yy|yyyy/MM/dd|MM/dd/yy");
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    Function<Group, LocalDate> end = g -> UNTIL.minusDays(g.failed ? 7 * g.age % 500 : 0);
    String text =
        table(
            random,
            groups,
            new Written(
                respelt(random, "Install date|Installed|Commissioned|In service date|Start date"),
                group -> format.format(end.apply(group).minusDays(group.age))),
            new Written(
                respelt(random, "Failure date|Failed|Date of failure|Failed on"),
                group -> group.failed ? format.format(end.apply(group)) : ""),
            count(random));
    String order = pattern.startsWith("M") ? "month_first" : "day_first";
    assertSameOrRefused(text, "--until " + UNTIL, "--date-order " + order, expected(groups));
  }

  /** If the table is refused, the message must name a flag with which it is read rightly. */
  private static void assertSameOrRefused(String text, String flags, String cure, String expected) {
    String found;
    try {
      found = lives(read(text, flags));
    } catch (InputException refusal) {
      assertThat(refusal).as(text).hasMessageContaining(cure);
      found = lives(read(text, (flags + " " + cure).strip()));
    }
    assertThat(found).as(text).isEqualTo(expected);
  }
}
