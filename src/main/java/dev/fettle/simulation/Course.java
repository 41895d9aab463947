package dev.fettle.simulation;

import dev.fettle.condition.Grid;
import dev.fettle.hazard.ChainReader;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.hazard.RuleChain;
import dev.fettle.hazard.RuleChain.BuiltIn;
import dev.fettle.hazard.SpanReader;
import dev.fettle.hazard.StateChoice;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks up what the rules say along one unit's course, and works out what no thread has asked yet.
 *
 * <p>A <i>page</i> covers 64 neighbouring grid points for one last renewal, state and number of
 * actions. The age enters as its <i>lag</i> behind the time since renewal, which holds while the
 * unit runs, and a page covers 16 lags. For each lag it has a word whose bits mark the points that
 * are known to leave the state as it is. For blended rates and sampled states it covers one lag,
 * and goes on with rows of 64 numbers: the blended rate, then the quantile above which each state
 * from the present one on is left behind.
 *
 * <p>Threads share pages without locks. Each word is true by itself, 0 means "not known", and any
 * thread would write the same, so a write lost in a race only means that a point is read again.
 * Inputs that the rules do not read are left out of the keys, so that more pages are shared.
 */
final class Course {
  /** The outcome of a reading at which no rule fires. */
  static final int SILENT = -1;

  private static final int POINTS = 64;
  private static final int KEYS = 2;

  /**
   * Bounds are tried for so many points, and after a miss for a quarter as many, down to the least
   * that pays.
   */
  private static final int LONG_SPAN = 32;

  private static final int SHORT_SPAN = 8;

  /** A long span also covers so many further lags, which other histories are about to ask for. */
  private static final int MORE_LAGS = 2;

  private final Unit unit;
  private final Grid grid;
  private final FuzzyModel model;
  private final PageCache.Table table;
  private final double inspectionPeriod;
  private final double[] rates;
  private final boolean readsAge;
  private final boolean readsSinceAction;
  private final boolean readsActions;
  private final boolean readsRenewal;
  private final boolean sampled;
  private final boolean blends;

  /** The base-2 logarithm of the lags on a page. */
  private final int lagBits;

  private final ChainReader.Moment moment = new ChainReader.Moment();
  private @Nullable ChainReader reader;
  private @Nullable SpanReader spans;
  private final boolean bounded;

  /** The clocks in steps, less the grid point: what stays the same while the unit runs. */
  private int ageOffset;

  private int sinceOffset;
  private boolean silenceHeard;

  /** The open page, and the place in it of the present lag's word. */
  private long[] page = new long[KEYS];

  private int word;

  /** Where a page's numbers start. */
  private final int numbers;

  Course(Unit unit, FuzzyModel model) {
    this.unit = unit;
    this.model = model;
    RuleChain chain = model.chain();
    grid = unit.history.grid;
    blends = model.blends();
    inspectionPeriod =
        chain.reads(BuiltIn.INSPECTION_PERIOD) ? unit.policy.inspectionPeriod(grid.mission()) : 0;
    table =
        unit.history.pages.table(
            new PageCache.Key(
                chain, grid, inspectionPeriod, model.choice(), blends ? model.rates() : List.of()));
    rates = model.rates().stream().mapToDouble(Double::doubleValue).toArray();
    readsAge = chain.reads(BuiltIn.AGE);
    readsSinceAction = chain.reads(BuiltIn.SINCE_ACTION);
    readsActions = chain.reads(BuiltIn.ACTIONS);
    readsRenewal = chain.readsRenewal();
    sampled = model.choice().kind() == StateChoice.Kind.SAMPLED;
    lagBits = sampled || blends || !(readsAge || readsSinceAction) ? 0 : 4;
    numbers = KEYS + (1 << lagBits);
    bounded = !sampled && !blends && SpanReader.suits(chain);
  }

  /**
   * Takes up the unit's state, last renewal and actions, and whether silence is no news any more.
   */
  void follow(int state, boolean heard) {
    silenceHeard = heard;
    moment.renewed = readsRenewal ? unit.renewedPoint : 0;
    moment.actions = readsActions ? unit.actions : 0;
    moment.state = state;
  }

  /**
   * Takes up the clocks that the unit will have at a time, which hold for all points if it runs.
   * Says whether they differ from those before.
   */
  boolean aimAt(double time) {
    return aim(unit.pace * (time - unit.clock) - time);
  }

  /** The same for the time at which the unit's clocks stand. */
  boolean aimAtClock() {
    return aim(-unit.clock);
  }

  private boolean aim(double lost) {
    int age = readsAge ? grid.nearestSigned(unit.age + lost) : 0;
    int since = readsSinceAction ? grid.nearestSigned(unit.sinceAction + lost) : 0;
    boolean changed = age != ageOffset || since != sinceOffset;
    ageOffset = age;
    sinceOffset = since;
    return changed;
  }

  /** Opens the page that holds a point, and gives the last point on it. */
  int open(int point) {
    int elapsed = point - moment.renewed;
    // Rounding can make the lag -1, which belongs on the page of the small lags.
    int lag = lag();
    // Steps take 21 bits, pages 15 and states 6.
    long first =
        (long) Math.min(moment.actions, (1 << 20) - 1) << 44
            | (long) moment.renewed << 23
            | (elapsed >> 6) << 8
            | stateBits();
    long second = (long) apart() << 32 | ((lag >> lagBits) << 1 & 0xffffffffL) | 1;
    if (page[0] != first || page[1] != second) {
      page =
          table.page(
              first,
              second,
              numbers
                  + POINTS * ((blends ? 1 : 0) + (sampled ? rates.length - 1 - moment.state : 0)));
    }
    word = KEYS + (lag & ((1 << lagBits) - 1));
    return point + (~elapsed & (POINTS - 1));
  }

  /** Counted from -1, which rounding can give, so that it is on the page of the small lags. */
  private int lag() {
    return readsAge || readsSinceAction
        ? 1 - moment.renewed - (readsAge ? ageOffset : sinceOffset)
        : 0;
  }

  private int apart() {
    return readsAge && readsSinceAction ? sinceOffset - ageOffset : 0;
  }

  private int stateBits() {
    return moment.state << 2 | (silenceHeard ? 3 : 1);
  }

  /**
   * The stretch of points from {@code from} that leave a running unit's state as it is, up to the
   * first that does not or, if there is none, at least past the time {@code until}.
   */
  long stretch(int from, double until, double quantile) {
    int lag = lag();
    int apart = apart();
    // A course that does not fit one word goes without; so does one that depends on a quantile.
    if (sampled || lag != (short) lag || apart << 20 >> 20 != apart || moment.actions > 127) {
      return scan(from, from, lastUpTo(until), quantile);
    }
    long key =
        (long) moment.actions << 57
            | (apart & 0xfffL) << 45
            | (lag & 0xffffL) << 29
            | (long) stateBits() << 21
            | moment.renewed;
    long known = table.stretches.get(key);
    boolean within = known != 0 && Stretches.from(known) <= from && from <= Stretches.to(known);
    if (within && Stretches.outcome(known) != Stretches.OPEN) {
      return known;
    }
    int last = lastUpTo(until);
    return within && Stretches.to(known) > last
        ? known
        : learn(key, known, within, from, last, quantile);
  }

  /** Scans what a known stretch lacks, and keeps the longer of the two. */
  private long learn(long key, long known, boolean within, int from, int last, double quantile) {
    long found =
        within
            ? scan(Stretches.from(known), Stretches.to(known), last, quantile)
            : scan(from, from, last, quantile);
    if (from < Stretches.from(known)
        && Stretches.to(found) >= Stretches.from(known)
        && Stretches.to(found) < Stretches.to(known)) {
      found = Stretches.of(from, Stretches.to(known), Stretches.outcome(known));
    }
    if (Stretches.to(found) - Stretches.from(found)
        >= Stretches.to(known) - Stretches.from(known)) {
      table.stretches.put(key, found);
    }
    return found;
  }

  int lastUpTo(double time) {
    return Math.min(grid.lastUpTo(time), grid.size() - 1);
  }

  /** Goes on from point {@code next} with a stretch that starts at {@code start}. */
  private long scan(int start, int next, int last, double quantile) {
    int point = next;
    int longFrom = next;
    int shortFrom = next;
    boolean calm = false;
    while (point <= last) {
      int end = open(point);
      point = firstDoubt(point, quantile);
      if (point > Math.min(end, last)) {
        continue;
      }
      // The first doubt is read by itself, since it is often the change that was found before.
      if (bounded && calm && point >= shortFrom) {
        boolean far = point >= longFrom;
        int points = Math.min(far ? LONG_SPAN : SHORT_SPAN, Math.min(end + 1, grid.size()) - point);
        if (!markSpan(point, points, far ? MORE_LAGS : 0)) {
          longFrom = Math.max(longFrom, point + points);
          shortFrom = far ? point : point + points;
        }
      } else {
        int outcome = outcome(point, quantile);
        if (outcome != moment.state) {
          return Stretches.of(start, point, outcome);
        }
        calm = true;
        point++;
      }
    }
    return Stretches.of(start, point, Stretches.OPEN);
  }

  /** Marks points of the open page as leaving the state as it is, if bounds show that. */
  private boolean markSpan(int point, int points, int moreLags) {
    if (spans == null) {
      spans = new SpanReader(model.chain(), grid, inspectionPeriod);
    }
    int lags = Math.min(moreLags, numbers - 1 - word);
    boolean keeps = spans.keepsState(momentAt(point), points, lags, model.choice());
    for (int lag = 0; keeps && lag <= lags; lag++) {
      page[word + lag] |= ((1L << points) - 1) << place(point);
    }
    return keeps;
  }

  private int place(int point) {
    return (point - moment.renewed) & (POINTS - 1);
  }

  /** The state after the reading at a point of the open page, or {@link #SILENT}. */
  int outcome(int point, double quantile) {
    int place = place(point);
    int state = moment.state;
    if ((page[word] >>> place & 1) != 0) {
      return state;
    }
    for (int at = numbers + (blends ? POINTS : 0) + place;
        sampled && at < page.length && page[at] != 0;
        at += POINTS) {
      if (quantile <= Double.longBitsToDouble(page[at]) || ++state == rates.length - 1) {
        return state;
      }
    }
    return evaluate(point, quantile);
  }

  /**
   * The first point of the open page, from {@code from} on, that is not known to leave the state as
   * it is; past the page if there is none.
   */
  private int firstDoubt(int from, double quantile) {
    int place = place(from);
    int doubt = place + Long.numberOfTrailingZeros(~(page[word] >>> place));
    if (sampled && moment.state < rates.length - 1) {
      // Numbers from 0 up are in the order of their bits, and an unknown threshold is 0.
      long bits = Double.doubleToRawLongBits(quantile);
      int thresholds = numbers + (blends ? POINTS : 0);
      while (doubt < POINTS && bits < page[thresholds + doubt]) {
        doubt++;
      }
    }
    return from + doubt - place;
  }

  /** The blended rate at a point of the open page. */
  double blendedRate(int point) {
    int at = numbers + place(point);
    long inverted = page[at];
    if (inverted == 0) {
      evaluate(point, 0);
      inverted = page[at];
    }
    return Double.longBitsToDouble(~inverted);
  }

  /** The inputs of the rules at a point of the course, in words. */
  String describeInputs(int point) {
    degrees(point);
    return Objects.requireNonNull(reader).describeInputs();
  }

  private double[] degrees(int point) {
    if (reader == null) {
      reader = new ChainReader(model.chain(), grid, inspectionPeriod);
    }
    return reader.read(momentAt(point));
  }

  private ChainReader.Moment momentAt(int point) {
    moment.point = point;
    moment.age = point + ageOffset;
    moment.sinceAction = point + sinceOffset;
    return moment;
  }

  /** Runs the rules at a point, notes on the open page what they say, and gives the outcome. */
  private int evaluate(int point, double quantile) {
    double[] degrees = degrees(point);
    int place = place(point);
    int state = moment.state;
    double total = 0;
    for (double degree : degrees) {
      total += degree;
    }
    if (blends) {
      // Inverted, since a rate may be 0.
      page[numbers + place] = ~Double.doubleToRawLongBits(model.level(degrees, state));
    }
    if (!sampled || !(total > 0) || state == rates.length - 1) {
      int outcome =
          !(total > 0)
              ? (silenceHeard ? state : SILENT)
              : sampled ? state : Math.max(state, model.choice().choose(degrees));
      page[word] |= outcome == state ? 1L << place : 0;
      return outcome;
    }
    int outcome = state;
    double below = 0;
    for (int s = 0; s < degrees.length - 1; s++) {
      below += degrees[s];
      if (s >= state) {
        double threshold = (below + StateChoice.TIE) / total;
        page[numbers + (s - state + (blends ? 1 : 0)) * POINTS + place] =
            Double.doubleToRawLongBits(threshold);
        outcome += quantile > threshold ? 1 : 0;
      }
    }
    return outcome;
  }
}
