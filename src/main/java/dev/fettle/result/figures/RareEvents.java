package dev.fettle.result.figures;

import dev.fettle.base.Numbers;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the user which figures were estimated from forced failures, and which are only bounds. */
public final class RareEvents {
  private static final int MOST_NAMED = 3;

  private RareEvents() {}

  /** The sentences that are due for these policies; none if no figure is rare. */
  public static List<String> warnings(List<PolicyResult> policies, boolean partialOutput) {
    return Stream.concat(
            Stream.of(method(policies, partialOutput)),
            policies.stream()
                .map(policy -> bounds(policy, partialOutput))
                .filter(warning -> !warning.isEmpty())
                .limit(MOST_NAMED))
        .filter(warning -> !warning.isEmpty())
        .toList();
  }

  private static String method(List<PolicyResult> policies, boolean partialOutput) {
    List<PolicyResult> forced =
        policies.stream()
            .filter(policy -> Figure.ALL.stream().anyMatch(figure -> isForced(policy, figure)))
            .toList();
    if (forced.isEmpty()) {
      return "";
    }
    return "under "
        + (forced.size() == 1
            ? forced.get(0).name()
            : Numbers.count(forced.size(), "policy", "policies"))
        + ", too few histories had any of these figures: "
        + Figure.ALL.stream()
            .filter(figure -> forced.stream().anyMatch(policy -> isForced(policy, figure)))
            .map(figure -> figure.words(partialOutput))
            .collect(Collectors.joining(", "))
        + ". Fettle therefore estimated them by importance sampling, which forces failures and"
        + " weights each history by how likely it really is.";
  }

  private static boolean isForced(PolicyResult policy, Figure figure) {
    return policy.figure(figure).importanceSampling() != null;
  }

  private static String bounds(PolicyResult policy, boolean partialOutput) {
    StringJoiner bounds =
        new StringJoiner(
                "; ",
                "under "
                    + policy.spokenName()
                    + ", some figures rest on few or no events. With 95% confidence: ",
                ". More histories would narrow that.")
            .setEmptyValue("");
    for (Figure figure : List.of(Figure.UNAVAILABILITY, Figure.FAILURES, Figure.UNRELIABILITY)) {
      Estimated.Rare rare = policy.figure(figure).rare();
      if (rare != null) {
        bounds.add(
            figure.words(partialOutput)
                + " below "
                + Numbers.significant(rare.upperBound(), 2)
                + " (seen in "
                + Numbers.count(rare.histories(), "history", "histories")
                + ")");
      }
    }
    return bounds.toString();
  }
}
