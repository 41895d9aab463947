package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.PolicyTables;
import dev.fettle.report.view.PolicyViews;
import dev.fettle.report.view.View;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Shows stored results side by side: what changed in the figures, and what in the inputs. */
public record ComparisonView(Comparison comparison) implements View {
  private static final int MOST_CHANGES = 300;

  /** The paths of what a planner decides, and of how a study is run. */
  private static final Pattern NO_ASSUMPTION =
      Pattern.compile(
          "name|version|seed|histories|search.*|policies(?!.*\\.set\\.(components|conditions|downtime_cost|outage_cost|discount_rate)).*|crews(\\.count)?|spares\\..+\\.(stock|order_quantity)|shutdowns\\.(every|first)");

  private PolicyViews views() {
    List<String> currencies =
        comparison.results().stream().map(result -> result.terms().currency()).distinct().toList();
    return new PolicyViews(
        new FigureFormat(
            currencies.size() == 1 ? currencies.get(0) : "mixed currencies",
            comparison.results().stream().anyMatch(result -> result.terms().partialOutput())));
  }

  @Override
  public String subtitle() {
    return comparison.results().size() + " stored results compared";
  }

  private PolicyResult policy(String name) {
    return comparison.policies().stream()
        .filter(policy -> policy.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private List<String> verdicts() {
    return comparison.differences().stream().map(this::verdict).toList();
  }

  /** A cost that falls because an assumption has changed is no saving: the plant is as it was. */
  private String verdict(Difference difference) {
    Comparison.Entry result =
        comparison.results().stream()
            .filter(each -> each.policies().contains(difference.policy()))
            .findFirst()
            .orElseThrow();
    Difference.Gap gap = difference.totalCost();
    String said =
        views().words().saving(difference, policy(difference.against()).totalCost().mean());
    if (!gap.clear() || !Double.isFinite(gap.mean())) {
      return difference.policy()
          + (gap.clear() || Double.isNaN(gap.mean()) ? " " : " shows ")
          + said
          + ".";
    }
    boolean assumed =
        comparison.changes().stream()
            .anyMatch(
                change ->
                    change.result().equals(result.label())
                        && !(change.kind().equals("value")
                            && NO_ASSUMPTION.matcher(change.where()).matches()));
    if (!assumed) {
      return difference.policy() + " " + said + " " + result.terms().period() + ".";
    }
    return difference.policy()
        + " is estimated to cost "
        + views().words().gap(gap, policy(difference.against()).totalCost().mean())
        + (gap.mean() < 0 ? " less " : " more ")
        + result.terms().period()
        + " than "
        + difference.against()
        + ". The two rest on different assumptions, so that is no "
        + (gap.mean() < 0 ? "saving." : "loss.");
  }

  /** Explains the mark of an absent figure, if the table of policies shows one. */
  private String absenceNote() {
    boolean absent =
        comparison.policies().stream()
            .anyMatch(
                policy ->
                    FigureFormat.MAIN.stream().map(policy::figure).anyMatch(Estimated::isAbsent));
    return absent
        ? FigureFormat.ABSENT + " means that the stored result does not have that figure. "
        : "";
  }

  private Listing sources() {
    return Listing.ofText(
        "",
        List.of("Result", "Path", "Command", "Simulated"),
        comparison.results().stream()
            .map(
                r ->
                    List.of(
                        r.label(),
                        r.path(),
                        r.command(),
                        FigureFormat.basis(r.terms()) + ", seed " + r.terms().seed()))
            .toList());
  }

  private List<List<String>> changes() {
    return comparison.changes().stream()
        .map(c -> List.of(c.result(), c.where(), c.before(), c.after()))
        .toList();
  }

  @Override
  public String summary() {
    StringBuilder text = new StringBuilder();
    comparison
        .results()
        .forEach(
            result ->
                text.append("  ")
                    .append(result.label())
                    .append(" = ")
                    .append(result.path())
                    .append('\n'));
    text.append('\n')
        .append(views().listing("", comparison.policies(), List.of(), p -> false).asText(30))
        .append(absenceNote().strip().indent(2))
        .append('\n')
        .append(String.join("\n", verdicts()).indent(2));
    text.append(
        comparison.changes().isEmpty()
            ? "\n  No difference in the inputs was found.\n"
            : "\nWhat differed from A:\n");
    for (Comparison.Change change : comparison.changes().stream().limit(12).toList()) {
      String was = change.before().isEmpty() ? "(none)" : change.before();
      String is = change.after().isEmpty() ? "(none)" : change.after();
      text.append("  ")
          .append(change.result())
          .append("  ")
          .append(change.where())
          .append(
              change.kind().equals("line")
                  ? "\n       - " + was + "\n       + " + is
                  : ": " + was + " -> " + is)
          .append('\n');
    }
    return text
        + (comparison.changes().size() > 12
            ? "  ... and " + Numbers.readable(comparison.changes().size() - 12) + " more\n"
            : "");
  }

  @Override
  public List<Part> parts() {
    List<Plot> plots = new ArrayList<>();
    for (int r = 0; r < comparison.results().size(); r++) {
      Comparison.Entry result = comparison.results().get(r);
      if (!result.front().isEmpty()) {
        plots.add(
            PolicyViews.points(
                    result.label() + ", " + (result.paretoFront() ? "front" : result.command()),
                    result.paretoFront() ? Plot.Type.FRONT : Plot.Type.POINTS,
                    result.front(),
                    null)
                .coloured(r));
      }
      plots.add(
          PolicyViews.points(
                  result.label() + ", policies",
                  Plot.Type.NAMED_POINTS,
                  result.policies().stream().map(this::policy).toList(),
                  null)
              .coloured(r));
    }
    boolean paired = comparison.differences().stream().allMatch(Difference::paired);
    Part changed =
        comparison.changes().isEmpty()
            ? Part.Text.plain("No difference was found.")
            : new Part.Group(
                "changes",
                "",
                List.of(
                    Listing.ofText(
                        comparison.changes().size() > MOST_CHANGES
                            ? "The first changes (changes.csv has all)"
                            : "",
                        List.of("Result", "Where", "In A", "In that result"),
                        changes().stream().limit(MOST_CHANGES).toList())));
    return List.of(
        Part.Section.of("What changed", new Part.Bullets(verdicts(), "plan"), sources()),
        Part.Section.of("What differed in the inputs", changed),
        Part.Section.of(
            "Side by side",
            views()
                .tradeOff("Cost against " + views().words().name(Figure.UNAVAILABILITY), plots)
                .noted("Bars are 95% intervals."),
            views().listing("", comparison.policies(), List.of(), p -> false),
            views().differences("Differences", comparison.differences()),
            Part.Text.note(
                absenceNote()
                    + FigureFormat.INTERVALS
                    + (paired
                        ? " The results share their random histories, which makes their differences"
                            + " much surer than their figures."
                        : " Runs with one seed and one number of histories would give narrower"
                            + " intervals.")),
            Listing.ofText(
                "Plans",
                List.of("Policy", "Plan"),
                comparison.policies().stream()
                    .map(p -> List.of(p.name(), String.join(". ", p.description())))
                    .toList())));
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of(
        "policies.csv",
        PolicyTables.figures(comparison.policies()),
        "differences.csv",
        PolicyTables.differences(comparison.differences()),
        "changes.csv",
        Csv.of(List.of("result", "where", "before", "after"), changes()));
  }
}
