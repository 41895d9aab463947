package dev.fettle.simulation.rare;

import dev.fettle.model.Setup;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The probabilities by which a {@link FailureChain} is drawn. Every plan gives unbiased figures,
 * and a good one gives precise figures. Immutable.
 */
public final class ForcingPlan {
  /** The choices that make a chain. Each has a table, with one distribution or one for each row. */
  enum Table {
    /** The source of the first link. The option after the last source is to force nothing. */
    START,
    /** By source, whether that link comes at any time or before a partner's planned stop. */
    TIMING,
    /** The share of the mission at which it comes. */
    START_TIME,
    /** How long before the planned stop it comes. */
    LEAD,
    /** By the source of a link, the kind of {@link Link.Sequel} that follows it. */
    SEQUEL,
    /** How likely each source is to follow a link, beside the others of its kind. */
    APPEAL,
    /** By the source of a link, how much later a partner fails. */
    PARTNER_DELAY,
    /** The same for any other failure. */
    OTHER_DELAY,
    /** By the source of a link, whether the mishaps of its instant are made likely. */
    LUCK;

    private boolean isOfDelays() {
      return this == LEAD || this == PARTNER_DELAY || this == OTHER_DELAY;
    }
  }

  /** The options of {@link Table#TIMING}. */
  static final int ANY_TIME = 0;

  static final int BEFORE_STOP = 1;

  /** The option of {@link Table#LUCK} that makes them likely. */
  static final int BAD_LUCK = 1;

  /** At least this share of the histories is left alone, which bounds every weight. */
  private static final double LEAST_UNFORCED = 0.1;

  final Sources sources;
  final PlannedStops plannedStops;
  final Bins times = Bins.ofMission();
  final Bins delays;

  /** By table and row. */
  private final Shares[][] tables;

  /** For each copy, the appeal of its own modes, and of those of its partners and of the others. */
  final double[] ownAppeal;

  final double[] partnersAppeal;
  final double[] othersAppeal;

  record Choice(Table table, int row, int option) {}

  /** The choices of one history's chain. */
  public static final class Path {
    private final List<Choice> choices;

    Path(List<Choice> choices) {
      this.choices = List.copyOf(choices);
    }
  }

  private ForcingPlan(
      Sources sources, PlannedStops plannedStops, Bins delays, Map<Table, List<Shares>> rows) {
    this.sources = sources;
    this.plannedStops = plannedStops;
    this.delays = delays;
    tables =
        rows.values().stream().map(each -> each.toArray(Shares[]::new)).toArray(Shares[][]::new);
    ownAppeal = new double[sources.copies()];
    partnersAppeal = new double[ownAppeal.length];
    othersAppeal = new double[ownAppeal.length];
    for (int source = 0; source < sources.count(); source++) {
      ownAppeal[sources.copy(source)] += shares(Table.APPEAL, 0).of(source);
    }
    for (int copy = 0; copy < ownAppeal.length; copy++) {
      for (int other = 0; other < ownAppeal.length; other++) {
        (sources.arePartners(copy, other) ? partnersAppeal : othersAppeal)[copy] +=
            ownAppeal[other];
      }
    }
  }

  /**
   * A plan that tries every source, and every length of delay, about equally often.
   *
   * @param stops those of the life without failures, in order
   */
  public static ForcingPlan broad(Setup setup, List<PlannedStops.Stop> stops) {
    Sources sources = new Sources(setup);
    int count = sources.count();
    Bins times = Bins.ofMission();
    Bins delays = Bins.ofDelays(setup.grid().mission());
    double[] starts = new double[count + 1];
    Arrays.setAll(
        starts, s -> s == count || sources.isStops(s) ? 0.3 : sources.isForcible(s) ? 1 : 0);
    double[] startTimes = new double[times.count()];
    Arrays.setAll(startTimes, bin -> times.width(bin) + 0.01);
    // The last option keeps the shares defined in a plant without a mode that can be forced.
    double[] appeal = new double[count + 1];
    Arrays.setAll(appeal, s -> s == count ? 1e-9 : sources.isForcible(s) ? 1 : 0);
    double[] even = new double[delays.count()];
    Arrays.fill(even, 1);
    Map<Table, List<Shares>> tables = new EnumMap<>(Table.class);
    tables.put(Table.START, List.of(new Shares(starts)));
    tables.put(Table.TIMING, Collections.nCopies(count, new Shares(0.6, 0.4)));
    tables.put(Table.START_TIME, List.of(new Shares(startTimes)));
    tables.put(Table.LEAD, List.of(new Shares(even)));
    tables.put(Table.SEQUEL, Collections.nCopies(count, new Shares(0.2, 0.45, 0.25, 0.1)));
    tables.put(Table.APPEAL, List.of(new Shares(appeal)));
    tables.put(Table.PARTNER_DELAY, Collections.nCopies(count, new Shares(even)));
    tables.put(Table.OTHER_DELAY, Collections.nCopies(count, new Shares(even)));
    tables.put(Table.LUCK, Collections.nCopies(count, new Shares(0.5, 0.5)));
    return new ForcingPlan(sources, new PlannedStops(sources, stops), delays, tables);
  }

  /** Whether it can be used for another setup, such as that of another scenario. */
  public boolean suits(Setup setup) {
    return sources.suit(setup);
  }

  Shares shares(Table table, int row) {
    return tables[table.ordinal()][row];
  }

  /** The probability that a chain starts at a source or, past the last source, that none does. */
  double startShare(int source) {
    return (1 - LEAST_UNFORCED) * shares(Table.START, 0).of(source)
        + (source == sources.count() ? LEAST_UNFORCED : 0);
  }

  int startAt(double uniform) {
    double forced = 1 - LEAST_UNFORCED;
    return uniform < forced ? shares(Table.START, 0).at(uniform / forced) : sources.count();
  }

  /** Whether a chain that starts at this source has a choice of {@link Table#TIMING}. */
  boolean canStartBeforeStop(int source) {
    return !sources.isStops(source) && plannedStops.hasAny(sources.copy(source));
  }

  /** The probability density that a chain starts with a failure of this source at a time. */
  double startDensity(int source, double time, double mission) {
    double density = times.density(shares(Table.START_TIME, 0), time / mission) / mission;
    if (canStartBeforeStop(source)) {
      Shares timing = shares(Table.TIMING, source);
      density =
          timing.of(ANY_TIME) * density
              + timing.of(BEFORE_STOP)
                  * plannedStops.density(sources.copy(source), time, delays, shares(Table.LEAD, 0));
    }
    return startShare(source) * density;
  }

  /**
   * One step of the cross-entropy method: each choice becomes about as likely as the share of the
   * rare figures that it brought.
   *
   * @param gains what the history of each path added to those figures, with its weight
   */
  public ForcingPlan fitted(List<Path> paths, double[] gains) {
    Map<Table, List<Shares>> next = new EnumMap<>(Table.class);
    for (Table table : Table.values()) {
      next.put(table, fitted(List.of(tables[table.ordinal()]), table, paths, gains));
    }
    return new ForcingPlan(sources, plannedStops, delays, next);
  }

  /** A row that few histories have used borrows from the table's other rows. */
  private static List<Shares> fitted(
      List<Shares> rows, Table table, List<Path> paths, double[] gains) {
    Shares.Tally all = new Shares.Tally(rows.get(0).size());
    List<Shares.Tally> own = rows.stream().map(row -> new Shares.Tally(row.size())).toList();
    for (int i = 0; i < gains.length; i++) {
      for (Choice choice : paths.get(i).choices) {
        if (choice.table == table) {
          all.add(choice.option, gains[i], table.isOfDelays());
          own.get(choice.row).add(choice.option, gains[i], table.isOfDelays());
        }
      }
    }
    Shares pooled = all.sharesOr(rows.get(0));
    boolean borrows = rows.size() > 1 && all.effectiveCount() > 0;
    return IntStream.range(0, rows.size())
        .mapToObj(r -> rows.get(r).fitted(own.get(r), borrows ? pooled : rows.get(r)))
        .toList();
  }
}
