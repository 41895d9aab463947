package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.PolicyPanel;
import dev.fettle.report.view.PolicyTables;
import dev.fettle.report.view.PolicyViews;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Evaluation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** Shows named policies. */
public record EvaluationView(Outcome.Terms terms, Evaluation evaluation) implements View {
  private PolicyViews views() {
    return new PolicyViews(FigureFormat.of(terms));
  }

  @Override
  public String subtitle() {
    return (evaluation.partial() ? "Partial: " : "")
        + Numbers.count(evaluation.policies().size(), "policy", "policies")
        + " over "
        + FigureFormat.basis(terms);
  }

  private List<String> verdicts() {
    double first = evaluation.policies().get(0).totalCost().mean();
    return evaluation.differences().stream()
        .map(d -> d.policy() + ": " + views().words().saving(d, first))
        .toList();
  }

  @Override
  public String summary() {
    StringBuilder text =
        new StringBuilder(
                views().listing("", evaluation.policies(), List.of(), p -> false).asText(30))
            .append('\n');
    verdicts().forEach(line -> text.append("  ").append(line).append('\n'));
    evaluation.policies().forEach(policy -> text.append(band(views().words(), policy)));
    return text + "  " + FigureFormat.footnote(terms) + "\n";
  }

  /** A line on the spread between scenarios; empty if there are none. */
  static String band(FigureFormat words, PolicyResult policy) {
    Estimated cost = policy.totalCost();
    Estimated.Spread spread = cost.spread();
    if (spread == null || cost.mean() == 0) {
      return "";
    }
    if (spread.hiddenByNoise()) {
      return "  "
          + policy.name()
          + ": the histories are too few to show how far the total cost differs between"
          + " scenarios\n";
    }
    DoubleFunction<String> shown =
        value -> words.mean(new Estimated(value, cost.standardError()), Figure.TOTAL_COST);
    return "  "
        + policy.name()
        + ": in 90% of scenarios the total cost is from "
        + shown.apply(spread.p5())
        + " to "
        + shown.apply(spread.p95())
        + "\n";
  }

  @Override
  public List<Part> parts() {
    List<PolicyResult> policies = evaluation.policies();
    PolicyResult best =
        policies.stream()
            .min(Comparator.comparingDouble(p -> p.totalCost().inTheEnd()))
            .orElseThrow();
    PolicyPanel headline = new PolicyPanel(terms, best);
    List<String> names = policies.stream().map(PolicyResult::name).toList();
    Part detail = PolicyPanel.section(terms, policies, names, names.indexOf(best.name()));
    if (policies.size() == 1) {
      return List.of(
          Part.Section.of(
              "Policy " + best.name(),
              headline.plan(),
              headline.tiles(),
              Part.Text.note(FigureFormat.footnote(terms))),
          detail);
    }
    List<String> keys = PolicyViews.keys(0, policies.size());
    return List.of(
        Part.Section.of(
            "Least total cost: " + best.name(),
            headline.plan(),
            headline.tiles(),
            new Part.Bullets(verdicts(), ""),
            Part.Text.note(FigureFormat.footnote(terms))),
        Part.Section.of(
            "Side by side",
            views()
                .tradeOff(
                    "Cost against " + views().words().name(Figure.UNAVAILABILITY),
                    List.of(PolicyViews.points("Policies", Plot.Type.NAMED_POINTS, policies, keys)))
                .noted("Bars are 95% intervals. Choose a point or a row to see that policy below."),
            views().listing("", policies, keys, p -> p.name().equals(best.name())),
            views()
                .differences(
                    "Differences, on the same random histories", evaluation.differences())),
        detail);
  }

  @Override
  public Map<String, Csv> tables() {
    Map<String, Csv> tables = PolicyTables.details(evaluation.policies());
    tables.put("policies.csv", PolicyTables.figures(evaluation.policies()));
    if (!evaluation.differences().isEmpty()) {
      tables.put("differences.csv", PolicyTables.differences(evaluation.differences()));
    }
    return tables;
  }
}
