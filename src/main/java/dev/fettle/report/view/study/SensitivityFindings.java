package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.base.words.DecisionWords;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.view.answer.VerdictSentence;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sensitivity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in sentences what a sensitivity analysis found, and how far that reaches. */
record SensitivityFindings(Outcome.Terms terms, Sensitivity result) {
  private static final Pattern BREAK_POINT = Pattern.compile("(.+: )?(.+) terms at (.+)");
  private static final Pattern BEST_FOR_CASE = Pattern.compile("the best for \"(.+)\"");
  private static final Pattern NEIGHBOUR = Pattern.compile("(.+?) = (.+?)( and the periods.*)?");

  /** One input at one end of its range. */
  private record Move(Sensitivity.Swing swing, Sensitivity.Side side) {}

  /** An input in words. Results name it by its path, or by a break point of its terms. */
  static String brief(String input) {
    Matcher point = BREAK_POINT.matcher(input);
    if (point.matches()) {
      return Objects.toString(point.group(1), "")
          + point.group(2)
          + " threshold of "
          + point.group(3);
    }
    return input.startsWith("the rules in ") || (input.contains(" ") && !input.contains("."))
        ? input
        : DecisionWords.of(input).label();
  }

  /** An input's value, with its unit. */
  String value(Sensitivity.Swing swing, double value) {
    return swing.kind().equals("cost")
        ? Numbers.money(Numbers.significant(value, 4), terms.currency())
        : swing.unit().equals("h")
            ? terms.times().unitOfClock(swing.nominal()).text(value, 4)
            : (Numbers.significant(value, 4) + " " + swing.unit()).strip();
  }

  private String values(Move move) {
    return value(move.swing, move.side.value())
        + " instead of "
        + value(move.swing, move.swing.nominal());
  }

  /** A policy's name in words. A neighbour of the examined policy is named by what it changes. */
  String spoken(String name) {
    Matcher changed = NEIGHBOUR.matcher(name);
    if (!changed.matches()) {
      Matcher best = BEST_FOR_CASE.matcher(name);
      return best.matches()
          ? "the best for " + Spelling.quote(CasesView.label(best.group(1)))
          : PolicyResult.spoken(name);
    }
    String value = changed.group(2);
    double hours = value.endsWith(" h") ? Units.hours(value.replace(",", "")) : Double.NaN;
    return "the policy with "
        + (Double.isNaN(hours) ? value : terms.times().text(hours))
        + " as "
        + DecisionWords.of(changed.group(1)).phrase()
        + Objects.toString(changed.group(3), "");
  }

  /** A difference with no more digits than its error supports. */
  static String rounded(Difference.Gap gap) {
    return Numbers.supported(
        gap.mean(), Math.max(gap.high() - gap.mean(), Math.abs(gap.mean()) / 200));
  }

  String money(Difference.Gap gap) {
    return money(rounded(gap));
  }

  private String money(String amount) {
    return FigureFormat.of(terms).suffixed(amount, Figure.TOTAL_COST)
        + " "
        + (terms.longRun() ? "a year" : terms.period());
  }

  private Stream<Move> moves() {
    return result.sensitivities().stream()
        .flatMap(swing -> Stream.of(new Move(swing, swing.low()), new Move(swing, swing.high())));
  }

  /** The search's verdict on the policy; empty if there was no search. */
  String verdict() {
    Optimisation.Verdict verdict = result.verdict();
    if (verdict == null) {
      return "";
    }
    return switch (verdict) {
      case KEEP -> "The search advises keeping today's policy, which is examined here.";
      case CHANGE -> "The search advises changing to the policy below, which is examined here.";
      case NO_POLICY ->
          "The search can recommend no policy, so the one that comes closest is examined here.";
      case FRAGILE -> {
        Advice.Check failed = Objects.requireNonNull(result.fragility());
        yield "The search found the policy below, but it is fragile: it costs "
            + VerdictSentence.percent(failed.change())
            + " more than today's if "
            + failed.meaning()
            + ".";
      }
    };
  }

  /** How much more the policy saves at one end than as written; 0 if either is not known. */
  double savingChange(Sensitivity.Side side) {
    Difference.Gap before = result.saving();
    Difference.Gap after = side.saving();
    return before == null || after == null ? 0 : after.mean() - before.mean();
  }

  /** The saving against today's policy, and the move that takes most of it away. */
  List<String> saving() {
    PolicyResult today = result.today();
    Difference.Gap saving = result.saving();
    if (today == null || saving == null) {
      return List.of();
    }
    String asWritten =
        "As the study is written, this policy "
            + against(saving)
            + " today's policy "
            + Spelling.quote(today.name())
            + ".";
    return Stream.concat(
            Stream.of(asWritten),
            moves()
                .filter(move -> savingChange(move.side()) < 0)
                .min(Comparator.comparingDouble(move -> savingChange(move.side())))
                .map(
                    move ->
                        "It does worst with "
                            + brief(move.swing().input())
                            + " at "
                            + values(move)
                            + ", where it "
                            + against(Objects.requireNonNull(move.side().saving()))
                            + " today's.")
                .stream())
        .toList();
  }

  private String against(Difference.Gap saving) {
    if (!saving.clear()) {
      return "costs about the same as";
    }
    String amount = money(rounded(saving).replaceFirst("^-", ""));
    return saving.mean() > 0 ? "saves " + amount + " against" : "costs " + amount + " more than";
  }

  /** Whether the choice changes. It claims no more than was tried. */
  String choice() {
    if (moves().anyMatch(move -> move.side().changesChoice())) {
      return "These inputs change the choice, so they are the ones to take back to the experts:";
    }
    int others = result.alternatives().size() - result.alreadyBetter().size();
    if (others == 0) {
      return "Whether an input changes the choice was not tried, because there is no "
          + (result.alternatives().isEmpty() ? "other" : "worse")
          + " policy to weigh against this one.";
    }
    return "Of the "
        + Numbers.count(result.sensitivities().size(), "input", "inputs")
        + " moved, none alone makes "
        + (others == 1 ? "the one other policy" : "any of the " + others + " other policies")
        + (result.alreadyBetter().isEmpty() ? " tried" : " that were no better as written")
        + " clearly better than this one.";
  }

  List<String> changesOfChoice() {
    return moves()
        .filter(move -> move.side().changesChoice())
        .map(
            move ->
                brief(move.swing().input()) + ": at " + values(move) + ", " + outcome(move.side()))
        .toList();
  }

  /** An alternative's name and, unless that says so already, how its plan differs. */
  private String described(String name) {
    List<String> own = result.policies().get(0).description();
    List<String> different =
        result.alternatives().stream()
            .filter(policy -> policy.name().equals(name) && !name.contains(" = "))
            .flatMap(policy -> policy.description().stream())
            .filter(line -> !own.contains(line))
            .toList();
    return different.isEmpty() ? spoken(name) : spoken(name) + " (" + some(different, 2) + ")";
  }

  private String outcome(Sensitivity.Side side) {
    Difference better = side.better();
    if (better == null) {
      return "this policy misses the limits, and none of the others is shown to meet them.";
    }
    String wins = described(better.policy()) + " is better, ";
    Double lessRegret = side.lessRegret();
    if (side.totalCost().keepsRising()) {
      return wins + "as the cost of this policy then keeps rising.";
    }
    if (!side.missesLimits() && lessRegret != null && lessRegret > 0) {
      return wins + "by " + Numbers.significant(100 * lessRegret, 2) + " points of largest regret.";
    }
    if (!side.missesLimits() && lessRegret == null) {
      if (result.judgedBy() == Sensitivity.Criterion.LARGEST_REGRET) {
        return wins + "as the regret of this policy then has no bound in one of the cases.";
      }
      if (better.totalCost().mean() < 0) {
        return wins + "by about " + money(Numbers.significant(-better.totalCost().mean(), 2)) + ".";
      }
    }
    return wins + "as it is shown to meet the limits, which this policy then misses.";
  }

  /** What "better" means here, and what the comparison does not cover. */
  List<String> scope() {
    if (result.alternatives().isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    if (!result.alreadyBetter().isEmpty()) {
      lines.add(
          "Already better before any input moves: "
              + some(result.alreadyBetter().stream().map(this::spoken).toList(), 4)
              + ".");
    }
    lines.add(
        "To be better, a policy must "
            + switch (result.judgedBy()) {
              case TOTAL_COST -> "cost at least 1% less in total.";
              case COST_AND_DOWNTIME -> "cost at least 1% less and be down no longer.";
              case LARGEST_REGRET ->
                  "have at least one point less of largest regret, over the cases allowed for.";
            });
    lines.add(
        (result.verdict() == null ? "No search was made" : "The search was not repeated")
            + " for each input, and no two inputs were moved together.");
    return lines;
  }

  /** One sentence for each reason, which names at most so many inputs. */
  List<String> leftOut(int mostNames) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Sensitivity.LeftOut each : result.leftOut()) {
      byReason.computeIfAbsent(each.reason(), unused -> new ArrayList<>()).add(brief(each.input()));
    }
    return byReason.entrySet().stream()
        .map(entry -> some(entry.getValue(), mostNames) + ", because " + entry.getKey() + ".")
        .toList();
  }

  private static String some(List<String> names, int most) {
    return names.stream().limit(most).collect(Collectors.joining("; "))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }
}
