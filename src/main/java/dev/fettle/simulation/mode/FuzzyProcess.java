package dev.fettle.simulation.mode;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.model.Job;
import dev.fettle.simulation.rulecache.StateLookup;
import dev.fettle.simulation.time.Clock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A mode whose state comes from fuzzy rules, which are read at every point of the grid. */
abstract class FuzzyProcess extends HazardProcess {
  final Grid grid;
  final Clock clock;
  final FuzzyModel model;
  final double[] rates;

  /** This unit's quantile, if the state is sampled. */
  double quantile;

  /** The first grid point that has not been read, and its time. */
  int unread;

  double unreadTime;

  /** Whether we have warned that no rule fires at some point. */
  boolean gapReported;

  private final RandomStream quantiles;
  private final boolean sampled;
  private double @Nullable [] degreesAtStart;
  private boolean findingReported;

  FuzzyProcess(ModeContext context, FuzzyModel model) {
    super(context, model.base());
    this.model = model;
    clock = context.clock();
    grid = clock.grid();
    rates = model.rates().stream().mapToDouble(Double::doubleValue).toArray();
    quantiles = context.besideFailures("quantiles");
    sampled = model.choice().kind() == StateChoice.Kind.SAMPLED;
  }

  /** The cached process if the cache knows every input that the rules read, else the plain one. */
  static FuzzyProcess of(ModeContext context, FuzzyModel model) {
    if (!context.options().fastPaths() || !StateLookup.covers(model.chain())) {
      return new PlainFuzzyProcess(context, model);
    }
    return model.blends()
        ? new BlendedFuzzyProcess(context, model)
        : new CachedFuzzyProcess(context, model);
  }

  @Override
  final void startBlock() {
    gapReported = false;
    findingReported = false;
  }

  @Override
  void start(long key) {
    super.start(key);
    quantiles.restart(key);
    markRead(0);
    factor = rates[0];
    drawQuantile();
  }

  /**
   * A unit that is found in a state has one of the quantiles at which the rules choose that state.
   * If there is none, it gets the nearest.
   */
  @Override
  final void startIn(int found) {
    enter(found, 0);
    factor = rates[found];
    double[] degrees = degreesAtStart;
    if (degrees == null) {
      degrees = new RuleEvaluation(model.chain(), grid, this).degrees(0, found).clone();
      degreesAtStart = degrees;
    }
    double total = Arrays.stream(degrees).sum();
    if (total == 0) {
      return;
    }
    StateChoice choice = model.choice();
    if (sampled) {
      double below = Arrays.stream(degrees, 0, found).sum();
      // At a quantile of 0, a unit would stay in its first state for ever.
      quantile = Math.min(1, Math.max(1e-6, (below + quantile * degrees[found]) / total));
      choice = new StateChoice(StateChoice.Kind.QUANTILE, quantile);
    }
    int chosen = choice.choose(degrees);
    if (chosen > found && !findingReported) {
      findingReported = true;
      String mode = context.componentName() + "." + context.mode().name();
      context.listener().warn(mode + " at the start", model.overrules(mode, found, chosen));
    }
  }

  private void drawQuantile() {
    if (sampled) {
      quantile = context.options().neverFails() ? 0.5 : quantiles.nextDouble();
    }
  }

  final void markRead(int firstUnread) {
    unread = firstUnread;
    unreadTime = timeOf(firstUnread);
  }

  final double timeOf(int point) {
    return point < grid.size() ? grid.time(point) : Units.NEVER;
  }

  /** Warns that no rule fires at a point, where the rules have these inputs. */
  final void reportGap(int point, String inputs) {
    gapReported = true;
    String mode = context.componentName() + "." + context.mode().name();
    context.listener().warn(mode, model.chain().gap(mode, grid.time(point), inputs));
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    super.maintain(effect, newAge);
    int target = effect.renews() ? 0 : effect.restoresTo().get(index());
    if (effect.renews() || (target >= 0 && target < state())) {
      enter(target, usage.time());
      factor = rates[target];
    }
    if (effect.renews()) {
      drawQuantile();
    }
  }
}
