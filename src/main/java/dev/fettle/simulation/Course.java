package dev.fettle.simulation;

import dev.fettle.hazard.ChainReader;
import dev.fettle.hazard.StateChoice;
import dev.fettle.condition.Grid;
import org.jspecify.annotations.Nullable;
import java.util.List;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.hazard.RuleChain;
import dev.fettle.hazard.RuleChain.BuiltIn;

/**
 * Looks up what the rules say along one unit's present course, and works out what no thread has
 * asked before. Inputs that the rules do not read are left out of the keys, so more pages are shared.
 */
final class Course {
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
  private final int firstThreshold;
  private final ChainReader.Moment moment = new ChainReader.Moment();
  private @Nullable ChainReader reader;

  /** The page that {@link #open} chose, and the course on it. */
  private Page page = new Page(-1, -1, 0);

  private boolean running;
  private int age;
  private int sinceAction;

  Course(Unit unit, FuzzyModel model) {
    this.unit = unit;
    this.model = model;
    RuleChain chain = model.chain();
    grid = unit.history.grid;
    inspectionPeriod = chain.reads(BuiltIn.INSPECTION_PERIOD) ? unit.policy.inspectionPeriod(grid.mission()) : 0;
    table = unit.history.pages.table(new PageCache.Key(chain, grid, inspectionPeriod, model.choice(), model.blends() ? model.rates() : List.of()));
    rates = model.rates().stream().mapToDouble(Double::doubleValue).toArray();
    readsAge = chain.reads(BuiltIn.AGE);
    readsSinceAction = chain.reads(BuiltIn.SINCE_ACTION);
    readsActions = chain.reads(BuiltIn.ACTIONS);
    readsRenewal = chain.readsRenewal();
    sampled = model.choice().kind() == StateChoice.Kind.SAMPLED;
    firstThreshold = model.blends() ? Page.SIZE : 0;
  }

  /** Whether one page serves for all its points, as it does unless the unit is in warm standby. */
  boolean isSteady() {
    return unit.pace == 1 || unit.pace == 0;
  }

  /** Sets out from a grid point, in a state, at the unit's present pace. */
  void setOut(int point, int state) {
    running = unit.pace == 1;
    double gained = unit.pace * (grid.time(point) - unit.clock);
    int moving = running ? point : 0;
    age = readsAge ? grid.nearest(unit.age + gained) - moving : 0;
    sinceAction = readsSinceAction ? grid.nearest(unit.sinceAction + gained) - moving : 0;
    moment.renewed = readsRenewal ? unit.renewedPoint : 0;
    moment.actions = readsActions ? unit.actions : 0;
    moment.state = state;
  }

  /** The page of the course set out on that holds this point. */
  Page open(int point) {
    // Steps take 21 bits, pages 15, states 6, and the two clocks 32 each.
    long course = (long) Math.min(moment.actions, (1 << 20) - 1) << 43 | (long) moment.renewed << 22 | (point >> 6) << 7 | moment.state << 1 | (running ? 1 : 0);
    long clocks = (long) sinceAction << 32 | (age & 0xffffffffL);
    if (page.course != course || page.clocks != clocks) {
      page = table.page(course, clocks, firstThreshold / Page.SIZE + (sampled ? rates.length - 1 - moment.state : 0));
    }
    return page;
  }

  /** The state after the reading at a point of the open page, or {@link Page#SILENT}. */
  int chosen(int point, double quantile) {
    int place = point & (Page.SIZE - 1);
    if ((page.known() & (1L << place)) == 0) {
      fill(point, place);
    }
    int state = page.chosen[place];
    if (sampled && state != Page.SILENT) {
      double[] numbers = page.numbers;
      for (int at = firstThreshold + place; at < numbers.length && quantile > numbers[at]; at += Page.SIZE) {
        state++;
      }
    }
    return state;
  }

  /**
   * The first point of the open page, from {@code from} to {@code to}, at which the state worsens
   * or, if that is to be heard of, no rule fires; -1 if there is none.
   */
  int firstEvent(int from, int to, double quantile, boolean hearSilence) {
    long open = (-1L << from) & (-1L >>> ~to) & ~page.calm();
    int start = from & -Page.SIZE;
    long known = page.known();
    double[] numbers = page.numbers;
    for (; open != 0; open &= open - 1) {
      int place = Long.numberOfTrailingZeros(open);
      // A silent point has a threshold of 0, and so is looked at below.
if (sampled && (known & (1L << place)) != 0 && firstThreshold < numbers.length && quantile < numbers[firstThreshold + place]) {
        continue;
      }
      int state = chosen(start + place, quantile);
      if (state == Page.SILENT ? hearSilence : state != moment.state) {
        return start + place;
      }
    }
    return -1;
  }

  

  /** The blended rate at a point of the open page that has been read. */
  double blendedRate(int point) {
    return page.numbers[point & (Page.SIZE - 1)];
  }

  /** Evaluates the rules at a point of the course, and gives the reader as that leaves it. */
  ChainReader evaluate(int point) {
    degrees(point);
    return reader();
  }

  private ChainReader reader() {
    if (reader == null) {
      reader = new ChainReader(model.chain(), grid, inspectionPeriod);
    }
    return reader;
  }

  private double[] degrees(int point) {
    int moving = running ? point : 0;
    moment.point = point;
    moment.age = age + moving;
    moment.sinceAction = sinceAction + moving;
    return reader().read(moment);
  }

  private void fill(int point, int place) {
    double[] degrees = degrees(point);
    int state = moment.state;
    double total = 0;
    double weighted = 0;
    for (int s = 0; s < degrees.length; s++) {
      total += degrees[s];
      weighted += degrees[s] * rates[s];
    }
    boolean fires = total > 0;
    if (model.blends()) {
      page.numbers[place] = fires ? weighted / total : rates[state];
    }
    int chosen = !fires ? Page.SILENT : sampled ? state : Math.max(state, model.choice().choose(degrees));
    boolean calm = chosen == state;
    double below = 0;
    for (int s = 0; sampled && fires && s < degrees.length - 1; s++) {
      below += degrees[s];
      if (s >= state) {
        double threshold = (below + StateChoice.TIE) / total;
        page.numbers[firstThreshold + (s - state) * Page.SIZE + place] = threshold;
        calm &= threshold >= 1;
      }
    }
    page.chosen[place] = (byte) chosen;
    page.publish(place, calm);
  }
}
