package dev.fettle.command;

import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.EndlessAgeing;
import dev.fettle.model.Setup;
import dev.fettle.model.TimeScales;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Warns of the policies whose figures, in a long run, are not those of an ordinary year. */
final class UnsettledFigures {
  private UnsettledFigures() {}

  static List<String> warnings(Study study, List<PolicyResult> policies) {
    Map<String, List<String>> namesByReason = new LinkedHashMap<>();
    for (PolicyResult policy : policies) {
      // A search's policy has the components of the one that it started from.
      boolean isOwn = study.policies().contains(policy.name());
      Setup setup = study.nominal(Candidate.of(isOwn ? policy.name() : study.policies().get(0)));
      if (setup.longRun() != null) {
        reason(policy, setup)
            .ifPresent(
                why ->
                    namesByReason
                        .computeIfAbsent(why, unused -> new ArrayList<>())
                        .add(policy.spokenName()));
      }
    }
    List<String> warnings = new ArrayList<>();
    namesByReason.forEach(
        (why, names) -> warnings.add("under " + some(names.stream()) + ", " + why));
    return warnings;
  }

  private static String some(Stream<String> all) {
    List<String> names = all.distinct().toList();
    return String.join(", ", names.subList(0, Math.min(3, names.size())))
        + (names.size() > 3 ? " and " + (names.size() - 3) + " more" : "");
  }

  private static Optional<String> reason(PolicyResult policy, Setup setup) {
    String lost =
        some(
            setup.components().stream()
                .filter(each -> !each.isAlwaysRepaired() && canFail(each))
                .map(Component::name));
    if (!lost.isEmpty()) {
      return Optional.of(
          lost
              + " is never repaired, so in the long run it is down for good. Give it an"
              + " on_failure.");
    }
    Estimated.Trend trend =
        policy.totalCost().trend() != null ? policy.totalCost().trend() : policy.failures().trend();
    if (trend == null) {
      return Optional.empty();
    }
    return Optional.of(
        switch (trend) {
          case GROWING -> growth(policy, some(EndlessAgeing.components(setup)));
          case RISING ->
              "the figures have not settled: they were still rising in the longest histories, and"
                  + " may grow without end. Look for a component that no job renews, or for work"
                  + " that the crews cannot keep up with.";
          case UNSETTLED ->
              "the figures have not settled in the longest histories that could be run, so they may"
                  + " be off by more than their intervals. Look for a part that is never renewed,"
                  + " or for a hidden failure that no inspection finds. If there is none, give the"
                  + " mission a length"
                  + (setup.readsRules() ? ", or use a longer step." : ".");
        });
  }

  private static boolean canFail(Component component) {
    return component.modes().stream().anyMatch(mode -> TimeScales.life(mode.model()) < Units.NEVER);
  }

  private static String growth(PolicyResult policy, String parts) {
    return (policy.totalCost().keepsRising()
            ? "the cost grows without end"
            : "the failures grow without end")
        + ", because "
        + (parts.isEmpty() ? "a component" : parts)
        + " fails ever more often and no job renews it. Give it a replacement, as with at_age or"
        + " every, or give the mission a length.";
  }
}
