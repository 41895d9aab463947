package dev.fettle.analysis.today;

import dev.fettle.base.Numbers;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.PolicyDescription;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.study.WorkList;
import dev.fettle.result.study.WorkList.Choice;
import dev.fettle.result.study.WorkList.Entry;
import dev.fettle.result.study.WorkList.Prognosis;
import dev.fettle.result.study.WorkList.When;
import dev.fettle.result.study.WorkList.Work;
import dev.fettle.simulation.Simulator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the work list of one plant. Each choice is weighed alone, against the policy. */
public final class WorkPlanner {
  /** The jobs for today come first, and within each group the greatest saving. */
  public static final Comparator<Entry> RANKING =
      Comparator.<Entry, Boolean>comparing(entry -> entry.work().when() != When.NOW)
          .thenComparingDouble(entry -> entry.saving() == null ? 0 : 0 - entry.saving().mean());

  /**
   * The risks of a usual run rest on at least so many histories, and never on more than the most.
   */
  private static final int LEAST_FOR_RISKS = 4000;

  private static final int MOST_FOR_RISKS = 200_000;

  private final String policy;
  private final PlantFromToday plant;
  private final Setup setup;
  private final Simulator simulator;
  private final SampleSize size;
  private final int historiesForRisks;

  public WorkPlanner(Study study, String policy, long seed, Simulator simulator, SampleSize size) {
    this.policy = policy;
    this.simulator = simulator;
    this.size = size;
    int asked = size.thrifty() ? study.histories() : size.first();
    historiesForRisks =
        Math.min(MOST_FOR_RISKS, Math.max(asked, Math.min(size.most(), LEAST_FOR_RISKS)));
    plant = new PlantFromToday(study, policy, seed);
    setup = plant.nominal();
  }

  /** The plant as it runs on, with the study's own values. */
  public Setup setup() {
    return setup;
  }

  /** {@code asset} names the plant if it is one of several. {@code stage} labels the progress. */
  public WorkList advise(@Nullable String asset, String stage) {
    Map<Alternative, Choice> choices =
        new Savings(plant, simulator, size, stage)
            .of(
                IntStream.range(0, setup.components().size())
                    .boxed()
                    .flatMap(c -> Alternative.all(setup, c).stream())
                    .toList());

    FailureRisk risks = new FailureRisk(plant, simulator, historiesForRisks);
    List<Prognosis> prognoses = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (int c = 0; c < setup.components().size(); c++) {
      Map<Alternative, Choice> own = new LinkedHashMap<>();
      for (Map.Entry<Alternative, Choice> each : choices.entrySet()) {
        if (each.getKey().component() == c) {
          own.put(each.getKey(), each.getValue());
        }
      }
      prognoses.add(prognosis(asset, c, own, risks));
      entries.addAll(entries(asset, c, own, risks));
    }
    entries.sort(RANKING);
    return new WorkList(
        policy,
        PolicyDescription.describe(setup, plant.times()),
        Assumptions.of(plant),
        entries,
        prognoses,
        null);
  }

  /**
   * The choice that saves most, among those whose interval shows a saving. Failing that, it is what
   * the policy prescribes for the last finding, unless that clearly loses. It may be null.
   */
  private Map.@Nullable Entry<Alternative, Choice> best(Map<Alternative, Choice> choices) {
    return choices.entrySet().stream()
        .filter(each -> each.getValue().saving().clear() && each.getValue().saving().mean() > 0)
        .filter(each -> !each.getKey().skipsProofTest(setup))
        // Where nothing is ever renewed again, a later job always looks better. It must not wait.
        .max(
            Map.Entry.comparingByValue(
                Comparator.<Choice, Boolean>comparing(
                        choice -> choice.settled() || choice.work().when() == When.NOW)
                    .thenComparingDouble(choice -> choice.saving().mean())))
        .or(
            () ->
                choices.entrySet().stream()
                    .filter(
                        each -> each.getValue().prescribed() && !each.getValue().saving().clear())
                    .findFirst())
        .orElse(null);
  }

  private Prognosis prognosis(
      @Nullable String asset, int c, Map<Alternative, Choice> choices, FailureRisk risks) {
    Component component = setup.components().get(c);
    Map.Entry<Alternative, Choice> best = best(choices);
    return new Prognosis(
        asset,
        component.name(),
        component.count(),
        component.initialAge(),
        findings(component),
        Alternative.dueToday(setup, c).stream()
            .map(task -> Alternative.workOf(task, setup, c))
            .distinct()
            .toList(),
        risks.nextJob(c),
        risks.life(c),
        choices.values().stream()
            .map(
                choice ->
                    new Choice(
                        choice.work(),
                        choice.saving(),
                        choice.prescribed(),
                        best != null && choice.equals(best.getValue()),
                        choice.settled(),
                        choice.horizon(),
                        choice.histories()))
            .toList());
  }

  private List<String> findings(Component component) {
    List<String> findings = new ArrayList<>();
    for (int m = 0; m < component.modes().size(); m++) {
      Component.FailureMode mode = component.modes().get(m);
      String name = component.modes().size() > 1 ? mode.name() + " " : "";
      if (mode.model() instanceof MeasuredWear wear && !Double.isNaN(wear.initialLevel())) {
        int state = Alternative.foundState(mode);
        findings.add(
            mode.name()
                + " at "
                + Numbers.readable(wear.initialLevel())
                + (state < 0 ? "" : " (" + wear.states().get(state) + ")"));
      } else if (mode.initialState() >= 0) {
        findings.add(name + mode.model().states().get(mode.initialState()));
      }
      if (component.untested(m) > 0) {
        findings.add(name + "untested for " + plant.times().text(component.untested(m)));
      }
    }
    return findings;
  }

  /** The best choice, and the policy's own jobs of today whose place it does not take. */
  private List<Entry> entries(
      @Nullable String asset, int c, Map<Alternative, Choice> choices, FailureRisk risks) {
    Component component = setup.components().get(c);
    Map.Entry<Alternative, Choice> best = best(choices);
    List<Entry> entries = new ArrayList<>();
    if (best != null) {
      Choice choice = best.getValue();
      entries.add(
          new Entry(
              asset,
              component.name(),
              choice.work(),
              choice.prescribed(),
              choice.saving(),
              choice.settled(),
              risks.whileWaiting(c, choice.work())));
    }
    for (Policy.Task task : Alternative.dueToday(setup, c)) {
      Work all = Alternative.workOf(task, setup, c);
      boolean heldBack = best != null && best.getKey().holdsBack(task, component);
      int copies = all.copies() - (best != null && heldBack ? best.getKey().work().copies() : 0);
      Choice putOff =
          choices.values().stream()
              .filter(
                  choice ->
                      choice.work().when() == When.LATER
                          && choice.work().job().equals(all.job())
                          && choice.work().copies() == copies)
              .findFirst()
              .orElse(null);
      if (copies > 0) {
        entries.add(
            new Entry(
                asset,
                component.name(),
                new Work(all.job(), all.inspection(), copies, all.when(), all.time()),
                true,
                putOff == null ? null : opposite(putOff.saving()),
                putOff == null || putOff.settled(),
                risks.whileWaiting(c, all)));
      }
    }
    return entries.stream().distinct().toList();
  }

  private static Difference.Gap opposite(Difference.Gap gap) {
    return new Difference.Gap(
        0 - gap.mean(), gap.standardError(), 0 - gap.high(), 0 - gap.low(), gap.clear());
  }
}
