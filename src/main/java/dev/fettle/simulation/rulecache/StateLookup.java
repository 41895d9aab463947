package dev.fettle.simulation.rulecache;

import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.ChainBounds;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.RuleChain.BuiltIn;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.simulation.time.Usage;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks up what the rules say for one component, and evaluates them where no thread has yet.
 * Evaluating fuzzy rules is slow, and at a grid point the result depends only on the time, the last
 * renewal, the age, the time since the last action, the number of actions and the present state.
 *
 * <p>A <i>page</i> covers 64 neighbouring grid points for one last renewal, state and number of
 * actions. The age enters as its <i>lag</i> behind the time since renewal, which holds while the
 * component runs, and a page covers 16 lags. For each lag it has a word whose bits mark the points
 * that are known to leave the state as it is. For blended rates and sampled states it covers one
 * lag, and goes on with the {@link QuantileBounds} and with the 64 blended rates. A sampled state
 * also has {@link Thresholds}.
 *
 * <p>Threads share pages without locks. Each word is true by itself, 0 means "not known", and any
 * thread would write the same, so a write lost in a race only means that a point is read again.
 * Inputs that the rules do not read are left out of the keys, so that more pages are shared.
 */
public final class StateLookup {
  /** The outcome of a reading at which no rule fires. */
  public static final int NO_RULE_FIRES = -1;

  private static final Set<RuleChain.Source> KEYED =
      Set.of(
          BuiltIn.AGE,
          BuiltIn.SINCE_ACTION,
          BuiltIn.ACTIONS,
          BuiltIn.TIME,
          BuiltIn.INSPECTION_PERIOD);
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

  private static final QuantileBounds SURE_BELOW = new QuantileBounds(KEYS + 1);

  private final Usage usage;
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

  private final ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();
  private @Nullable ChainEvaluator reader;
  private @Nullable ChainBounds spans;
  private final boolean bounded;
  private final Thresholds thresholds;

  /** The two ages in steps, less the grid point. These stay the same while the component runs. */
  private int ageOffset;

  private int sinceOffset;
  private boolean gapReported;

  /** The open page, and the place in it of the present lag's word. */
  private long[] page = new long[KEYS];

  private int word;

  /** Where a page's numbers start. */
  private final int numbers;

  /** {@code inspectionPeriod} is 0 if the rules do not read it, so that more pages are shared. */
  public StateLookup(
      FuzzyModel model, Usage usage, Grid grid, double inspectionPeriod, PageCache pages) {
    this.usage = usage;
    this.model = model;
    RuleChain chain = model.chain();
    this.grid = grid;
    blends = model.blends();
    this.inspectionPeriod = inspectionPeriod;
    table =
        pages.table(
            new PageCache.Key(
                chain, grid, inspectionPeriod, model.choice(), blends ? model.rates() : List.of()));
    rates = model.rates().stream().mapToDouble(Double::doubleValue).toArray();
    readsAge = chain.reads(BuiltIn.AGE);
    readsSinceAction = chain.reads(BuiltIn.SINCE_ACTION);
    readsActions = chain.reads(BuiltIn.ACTIONS);
    readsRenewal = chain.readsRenewal();
    sampled = model.choice().kind() == StateChoice.Kind.SAMPLED;
    lagBits = sampled || blends || !(readsAge || readsSinceAction) ? 0 : 4;
    numbers = KEYS + (1 << lagBits) + (sampled ? QuantileBounds.WORDS : 0);
    bounded = !blends && ChainBounds.canBound(chain);
    thresholds = new Thresholds(table, rates.length);
  }

  /**
   * Whether the cache's keys hold every input that these rules read. If not, it must not be used.
   */
  public static boolean covers(RuleChain chain) {
    return chain
        .sources()
        .allMatch(
            source ->
                source instanceof RuleChain.Measured
                    || source instanceof RuleChain.GivenTerm
                    || source instanceof RuleChain.Earlier
                    || source instanceof RuleChain.PresentState
                    || KEYED.contains(source));
  }

  public double inspectionPeriod() {
    return inspectionPeriod;
  }

  /**
   * Sets the state, last renewal and action count for the lookups that follow. Once we have warned
   * that no rule fires, such a point simply leaves the state unchanged.
   */
  public void setState(int state, boolean gapIsReported) {
    gapReported = gapIsReported;
    moment.renewed = readsRenewal ? usage.renewedPoint() : 0;
    moment.actions = readsActions ? usage.actions() : 0;
    moment.state = state;
  }

  /**
   * Sets the age and the time since the last action to what they will be at a time. While the
   * component runs, that serves for all points. Says whether they differ from those set before.
   */
  public boolean setAgesAt(double time) {
    return setOffsets(usage.ageingRate() * (time - usage.time()) - time);
  }

  /** The same for the time at which the usage stands. */
  public boolean setPresentAges() {
    return setOffsets(-usage.time());
  }

  private boolean setOffsets(double lost) {
    int age = readsAge ? grid.nearestSigned(usage.virtualAge() + lost) : 0;
    int since = readsSinceAction ? grid.nearestSigned(usage.sinceAction() + lost) : 0;
    boolean changed = age != ageOffset || since != sinceOffset;
    ageOffset = age;
    sinceOffset = since;
    return changed;
  }

  /** Opens the page that holds a point, and gives the last point on it. */
  public int open(int point) {
    int elapsed = point - moment.renewed;
    // Rounding can make the lag -1, which belongs on the page of the small lags.
    int lag = lag();
    long first = firstKey(elapsed, stateBits());
    long second = (long) apart() << 32 | ((lag >> lagBits) << 1 & 0xffffffffL) | 1;
    if (page[0] != first || page[1] != second) {
      page = table.page(first, second, numbers + (blends ? POINTS : 0));
    }
    word = KEYS + (lag & ((1 << lagBits) - 1));
    return point + (~elapsed & (POINTS - 1));
  }

  /** Steps take 21 bits, pages 15 and states 6. */
  private long firstKey(int elapsed, int stateBits) {
    return (long) Math.min(moment.actions, (1 << 20) - 1) << 44
        | (long) moment.renewed << 23
        | (elapsed >> 6) << 8
        | stateBits;
  }

  /**
   * Opens the thresholds of a point. If the component ages slowly, its lag changes more often than
   * its age, so their page is then named by the age.
   */
  private void openThresholds(int point) {
    int elapsed = point - moment.renewed;
    boolean byAge = usage.ageingRate() < 0.5 && (readsAge || readsSinceAction);
    int steps = byAge ? elapsed - lag() : lag();
    long group = place(point) / Thresholds.POINTS;
    // The lowest bit of the first key tells these pages from the others.
    thresholds.open(
        firstKey(elapsed, stateBits() - 1),
        (long) apart() << 35 | group << 32 | (steps << 2 & 0xffffffffL) | (byAge ? 3 : 1),
        moment.state,
        place(point) % Thresholds.POINTS);
  }

  /** Whether the unit's own quantile decides if the state changes. */
  private boolean isDrawn() {
    return sampled && moment.state < rates.length - 1;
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
    return moment.state << 2 | (gapReported ? 3 : 1);
  }

  /**
   * The next change of state of a running component from point {@code from} on, packed as in {@link
   * TransitionCache}. It looks at least as far as the time {@code until}.
   */
  public long nextTransition(int from, double until, double quantile) {
    int lag = lag();
    int apart = apart();
    if (isDrawn()) {
      return scanDrawn(from, lastUpTo(until), quantile);
    }
    // A key that does not fit one word is not cached.
    if (lag != (short) lag || apart << 20 >> 20 != apart || moment.actions > 127) {
      return scan(from, from, lastUpTo(until));
    }
    long key =
        (long) moment.actions << 57
            | (apart & 0xfffL) << 45
            | (lag & 0xffffL) << 29
            | (long) stateBits() << 21
            | moment.renewed;
    long known = table.transitions.get(key);
    boolean within =
        known != 0 && TransitionCache.from(known) <= from && from <= TransitionCache.to(known);
    if (within && TransitionCache.outcome(known) != TransitionCache.OPEN) {
      return known;
    }
    int last = lastUpTo(until);
    return within && TransitionCache.to(known) > last
        ? known
        : learn(key, known, within, from, last);
  }

  /** Scans beyond a known run of points, and keeps the longer of the two. */
  private long learn(long key, long known, boolean within, int from, int last) {
    long found =
        within
            ? scan(TransitionCache.from(known), TransitionCache.to(known), last)
            : scan(from, from, last);
    if (from < TransitionCache.from(known)
        && TransitionCache.to(found) >= TransitionCache.from(known)
        && TransitionCache.to(found) < TransitionCache.to(known)) {
      found = TransitionCache.of(from, TransitionCache.to(known), TransitionCache.outcome(known));
    }
    if (TransitionCache.to(found) - TransitionCache.from(found)
        >= TransitionCache.to(known) - TransitionCache.from(known)) {
      table.transitions.put(key, found);
    }
    return found;
  }

  /** The last grid point of the mission up to a time. */
  public int lastUpTo(double time) {
    return Math.min(grid.lastUpTo(time), grid.size() - 1);
  }

  /** Goes on from point {@code next} with a run of points that starts at {@code start}. */
  private long scan(int start, int next, int last) {
    int point = next;
    int longFrom = next;
    int shortFrom = next;
    boolean firstWasRead = false;
    while (point <= last) {
      int end = open(point);
      point += Long.numberOfTrailingZeros(~(page[word] >>> place(point)));
      if (point > Math.min(end, last)) {
        continue;
      }
      if (bounded && firstWasRead && point >= shortFrom) {
        // The first unknown point was read by itself, since it is often the change found before.
        boolean far = point >= longFrom;
        int points = Math.min(far ? LONG_SPAN : SHORT_SPAN, Math.min(end + 1, grid.size()) - point);
        if (!markSpan(point, points, far ? MORE_LAGS : 0)) {
          longFrom = Math.max(longFrom, point + points);
          shortFrom = far ? point : point + points;
        }
      } else {
        int outcome = outcome(point, 0);
        if (outcome != moment.state) {
          return TransitionCache.of(start, point, outcome);
        }
        firstWasRead = true;
        point++;
      }
    }
    return TransitionCache.of(start, point, TransitionCache.OPEN);
  }

  /** Scans for a unit whose own quantile decides, so the result is of no use to other units. */
  private long scanDrawn(int from, int last, double quantile) {
    long bits = Double.doubleToRawLongBits(quantile);
    int point = from;
    int end = from - 1;
    while (point <= last) {
      end = bounded && point > end ? open(point) : end;
      int place = place(point);
      int skipped = bounded ? SURE_BELOW.skip(page, place, bits) - place : 0;
      if (skipped > 0) {
        point += skipped;
      } else if (bounded && SURE_BELOW.canTighten(page, place)) {
        SURE_BELOW.tighten(page, place, spans(), momentAt(point), grid.size());
      } else {
        int outcome = outcome(point, quantile);
        if (outcome != moment.state) {
          return TransitionCache.of(from, point, outcome);
        }
        point++;
      }
    }
    return TransitionCache.of(from, point, TransitionCache.OPEN);
  }

  private ChainBounds spans() {
    if (spans == null) {
      spans = new ChainBounds(model.chain(), grid, inspectionPeriod);
    }
    return spans;
  }

  /** Marks points of the open page as leaving the state as it is, if bounds show that. */
  private boolean markSpan(int point, int points, int moreLags) {
    int lags = Math.min(moreLags, KEYS + (1 << lagBits) - 1 - word);
    boolean keeps = spans().keepsState(momentAt(point), points, lags, model.choice());
    for (int lag = 0; keeps && lag <= lags; lag++) {
      page[word + lag] |= ((1L << points) - 1) << place(point);
    }
    return keeps;
  }

  private int place(int point) {
    return (point - moment.renewed) & (POINTS - 1);
  }

  /** The state after the reading at a point, or {@link #NO_RULE_FIRES}. */
  public int outcome(int point, double quantile) {
    if (isDrawn()) {
      openThresholds(point);
      int known = thresholds.outcome(quantile);
      return known == Thresholds.UNKNOWN ? evaluate(point, quantile) : known;
    }
    open(point);
    return (page[word] >>> place(point) & 1) != 0 ? moment.state : evaluate(point, quantile);
  }

  /** The blended rate at a point of the open page. */
  public double blendedRate(int point) {
    int at = numbers + place(point);
    long inverted = page[at];
    if (inverted == 0) {
      evaluate(point, 0);
      inverted = page[at];
    }
    return Double.longBitsToDouble(~inverted);
  }

  /** The inputs of the rules at a point, in words. */
  public String describeInputs(int point) {
    degrees(point);
    return Objects.requireNonNull(reader).describeInputs();
  }

  private double[] degrees(int point) {
    if (reader == null) {
      reader = new ChainEvaluator(model.chain(), grid, inspectionPeriod);
    }
    return reader.read(momentAt(point));
  }

  private ChainEvaluator.ComponentSnapshot momentAt(int point) {
    moment.point = point;
    moment.age = point + ageOffset;
    moment.sinceAction = point + sinceOffset;
    return moment;
  }

  /** Runs the rules at a point, notes what they say, and gives the outcome. */
  private int evaluate(int point, double quantile) {
    double[] degrees = degrees(point);
    int state = moment.state;
    double total = 0;
    for (double degree : degrees) {
      total += degree;
    }
    if (blends) {
      open(point);
      // Inverted, since a rate may be 0.
      page[numbers + place(point)] =
          ~Double.doubleToRawLongBits(model.rateOrFactor(degrees, state));
    }
    if (!(total > 0) && !gapReported) {
      return NO_RULE_FIRES;
    }
    if (isDrawn()) {
      openThresholds(point);
      return thresholds.note(degrees, total, quantile);
    }
    int outcome = sampled || !(total > 0) ? state : model.choice().after(state, degrees);
    page[word] |= outcome == state ? 1L << place(point) : 0;
    return outcome;
  }
}
