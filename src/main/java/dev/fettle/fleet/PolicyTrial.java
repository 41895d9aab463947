package dev.fettle.fleet;

import dev.fettle.analysis.CaseEvaluator;
import dev.fettle.analysis.Eligibility;
import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.analysis.Regret;
import dev.fettle.base.InputException;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.command.StudyRun;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import dev.fettle.report.page.Json;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Fleet;
import dev.fettle.search.TodaysPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates given policies for one asset, in every case and on the random numbers of the asset's
 * own result. Its result is a {@link Result}.
 *
 * @param firstLook whether a part of the histories will do, except to judge limits
 */
record PolicyTrial(SolvedAsset solved, List<Map<String, Object>> policies, boolean firstLook)
    implements FleetTask {
  private static final int FIRST_LOOK_DIVISOR = 8;
  private static final int FEWEST_HISTORIES = 200;

  /**
   * One entry for each policy, which is null if the asset cannot follow that policy at a steady
   * cost.
   */
  record Result(List<@Nullable Figures> policies) {}

  /**
   * @param acceptable whether it is shown to meet the limits, and its jobs get done
   * @param excess the sum of the shares by which it may pass the limits
   * @param saving what it saves against today's policy
   * @param furtherSaving what the asset's own recommendation saves against it; 0 in a first look
   * @param largestRegret null if the search allows for no cases
   */
  record Figures(
      List<String> description,
      boolean acceptable,
      double excess,
      Fleet.Totals totals,
      Estimated saving,
      Estimated furtherSaving,
      @Nullable Double largestRegret) {}

  @Override
  public FleetRequest.Asset asset() {
    return solved.asset();
  }

  @Override
  public String run(FleetRequest request, FileSource source, int threads) {
    StudyRun run =
        new StudyRun(request.load(source, asset()), request.options(asset().overrides(), threads));
    Evaluator all =
        new Evaluator(
            run.study().withScenarios(solved.scenarios()),
            run.simulator(),
            Monitor.NONE,
            run.evaluator().seed(),
            solved.histories());
    Simulation simulation = new Simulation(all);
    List<@Nullable Figures> figures = new ArrayList<>();
    for (Map<String, Object> policy : policies) {
      figures.add(simulation.figures(policy));
    }
    return Json.compact(new Result(figures));
  }

  private final class Simulation {
    private final Study study;
    private final SearchSpace space;
    private final Limits limits;
    private final CaseEvaluator inCases;
    private final CaseEvaluator asWritten;
    private final PolicyResult today;

    Simulation(Evaluator all) {
      study = all.study();
      space = Objects.requireNonNull(study.search());
      limits = Limits.of(space);
      Candidate todays = Candidate.of(space.fromPolicy());
      CaseEvaluator full = new CaseEvaluator(all, space.cases(), todays);
      inCases =
          firstLook
              ? full.atMost(Math.max(FEWEST_HISTORIES, all.histories() / FIRST_LOOK_DIVISOR))
              : full;
      asWritten = limits.all().isEmpty() ? inCases : full;
      today = asWritten.result(0, todays);
    }

    /** A rate keeps its unit, because a fuzzy mode reads a bare one in its own time_unit. */
    private Setting setting(String path, Object value) {
      Optional<Decision> decision =
          space.decisions().stream().filter(each -> each.path().equals(path)).findFirst();
      String unit = decision.filter(each -> each.unit().equals("/h")).isPresent() ? " /h" : "";
      Setting setting =
          value instanceof Double number
              ? new Setting(path, Numbers.exact(number) + unit, number, study.at())
              : new Setting(path, value.toString(), Double.NaN, study.at());
      return setting.linkedTo(decision.map(Decision::links).orElse(List.of()));
    }

    private Candidate candidate(Map<String, Object> policy) {
      Candidate candidate = Candidate.of(space.fromPolicy());
      if (policy.equals(solved.today())) {
        return candidate;
      }
      for (Map.Entry<String, Object> decision : policy.entrySet()) {
        if (!decision.getValue().equals(TodaysPolicy.NOT_SET) && !isMixed(decision.getValue())) {
          candidate = candidate.with(setting(decision.getKey(), decision.getValue()));
        }
      }
      return candidate;
    }

    private static boolean isMixed(Object value) {
      return value instanceof String text && text.startsWith(Setting.MIXED);
    }

    /** Linked paths can differ from each other only by staying as the asset has them today. */
    private boolean canFollow(Map<String, Object> policy) {
      return policy.entrySet().stream()
          .filter(decision -> isMixed(decision.getValue()))
          .allMatch(decision -> decision.getValue().equals(todays(decision.getKey())));
    }

    private @Nullable Object todays(String decision) {
      return TodaysPolicy.candidate(asWritten.evaluator(), space).decisions().get(decision);
    }

    @Nullable Figures figures(Map<String, Object> policy) {
      if (!canFollow(policy)) {
        return null;
      }
      Candidate candidate = candidate(policy);
      List<PolicyResult> byCase = new ArrayList<>();
      try {
        byCase.add(asWritten.result(0, candidate));
        for (int c = 1; c < solved.leastCosts().size(); c++) {
          byCase.add(inCases.result(c, candidate));
        }
      } catch (InputException impossible) {
        // Values that suit one asset need not fit with another's.
        return null;
      }
      OptionalDouble regret =
          IntStream.range(0, solved.leastCosts().size())
              .mapToDouble(
                  c -> Regret.share(byCase.get(c).totalCost().mean(), solved.leastCosts().get(c)))
              .max();
      if (byCase.stream().anyMatch(each -> each.totalCost().keepsRising())
          || Double.isInfinite(regret.orElse(0))) {
        return null;
      }
      PolicyResult result = byCase.get(0);
      Estimated down = result.unavailability();
      return new Figures(
          result.description(),
          limits.areMetBy(result) && Eligibility.beside(today).allows(result),
          limits.excess(limit -> Math.min(Float.MAX_VALUE, limit.upperBound(result::figure))),
          new Fleet.Totals(
              result.totalCost(),
              result.maintenanceCost(),
              new Estimated(
                  solved.mission() * down.mean(), solved.mission() * down.standardError())),
          less(today, result),
          less(result, firstLook ? result : asWritten.result(0, candidate(solved.own()))),
          regret.isPresent() ? regret.getAsDouble() : null);
    }

    private static Estimated less(PolicyResult policy, PolicyResult other) {
      Difference.Gap gap = Difference.of(policy, other, true).totalCost();
      return new Estimated(gap.mean(), gap.standardError());
    }
  }
}
