package dev.fettle.calibration.likelihood;

import dev.fettle.failure.Hazard;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Failure records with the paths through the states that one version of the rules gives them. */
public final class TracedRecords {
  /** Sampled states are followed in about so many groups, over all lives together. */
  private static final int GROUPS_IN_ALL = 150_000;

  private static final int FEWEST_GROUPS = 100;

  /** Takes the model of one duty, with its lives. */
  public interface Visitor {
    void visit(Duty duty, DutyModel model, List<WatchedLife> lives);
  }

  private record Traced(Duty duty, List<StatePath> paths, List<WatchedLife> lives) {}

  private final LifeRecords records;
  private final List<Traced> traced = new ArrayList<>();

  /** {@code rules} has the blocks of the mode, in their order. */
  public TracedRecords(LifeRecords records, List<RuleBase> rules) {
    this.records = records;
    int groups = Math.max(FEWEST_GROUPS, GROUPS_IN_ALL / Math.max(1, records.lives().size()));
    records
        .byDuty()
        .forEach(
            (index, lives) -> {
              Duty duty = records.duties().get(index);
              double end = lives.stream().mapToDouble(WatchedLife::end).max().orElse(0);
              PathTracer tracer =
                  new PathTracer(
                      duty.model().withBlocks(rules), duty.grid(), records.inspectionPeriod());
              traced.add(new Traced(duty, tracer.trace(duty.grid().lastUpTo(end), groups), lives));
            });
  }

  public LifeRecords records() {
    return records;
  }

  /** Visits each duty. If {@code base} is null, each has the base that the study gives it. */
  public void forEach(@Nullable Hazard base, Visitor visitor) {
    Hazard last = null;
    DutyModel.Base shared = null;
    for (Traced each : traced) {
      Hazard own = base == null ? each.duty.model().base() : base;
      if (shared == null || !Objects.equals(own, last)) {
        shared = new DutyModel.Base(own, each.duty.grid());
        last = own;
      }
      visitor.visit(each.duty, new DutyModel(each.paths, shared, each.duty.grid()), each.lives);
    }
  }

  /** The likelihood of all the lives. */
  public RateLikelihood likelihood(@Nullable Hazard base) {
    RateLikelihood all = new RateLikelihood(records.model().rates().size());
    forEach(base, (duty, model, lives) -> lives.forEach(life -> all.add(model, life)));
    return all;
  }

  /** The log-likelihood of one unit of each life. */
  public Map<WatchedLife, Double> scores(@Nullable Hazard base, double[] rates) {
    Map<WatchedLife, Double> scores = new HashMap<>();
    forEach(
        base,
        (duty, model, lives) -> {
          for (WatchedLife life : lives) {
            RateLikelihood one = new RateLikelihood(rates.length);
            one.add(model, life.times(1));
            scores.put(life, one.logLikelihood(rates, new double[rates.length]));
          }
        });
    return scores;
  }
}
