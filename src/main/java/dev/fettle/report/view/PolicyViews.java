package dev.fettle.report.view;

import dev.fettle.base.words.TimeWords;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Plot;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables and charts that set policies side by side. */
public record PolicyViews(FigureFormat words) {
  /** Policies with their figures; {@code keys} may be empty. */
  public Listing listing(
      String title,
      List<PolicyResult> policies,
      List<String> keys,
      Predicate<PolicyResult> strong) {
    return listing(title, policies, List.of(), TimeWords.HOURS, keys, strong);
  }

  /** The same with a column for each varied decision. */
  public Listing listing(
      String title,
      List<PolicyResult> policies,
      List<VariedPath> varied,
      TimeWords times,
      List<String> keys,
      Predicate<PolicyResult> strong) {
    List<Listing.Row> rows = new ArrayList<>();
    for (PolicyResult policy : policies) {
      List<Listing.Cell> cells =
          new ArrayList<>(
              List.of(new Listing.Cell(policy.spokenName(), String.valueOf(rows.size()), false)));
      cells.addAll(FigureFormat.cellsInFull(policy));
      varied.forEach(
          each ->
              cells.add(
                  FigureFormat.decision(
                      policy.decisions().getOrDefault(each.path(), "see its plan"),
                      each.unit(),
                      times)));
      rows.add(
          new Listing.Row(cells, keys.isEmpty() ? "" : keys.get(rows.size()), strong.test(policy)));
    }
    return Listing.of(
        title,
        Stream.concat(
                words.headingsInFull(List.of("Policy")).stream(),
                varied.stream().map(each -> FigureFormat.capitalised(each.label())))
            .toList(),
        rows);
  }

  public Listing differences(String title, List<Difference> differences) {
    List<Figure> figures =
        List.of(Figure.TOTAL_COST, Figure.MAINTENANCE_COST, Figure.UNAVAILABILITY);
    List<String> labels =
        List.of(
            "Policy",
            "Against",
            words.heading(Figure.TOTAL_COST),
            words.heading(Figure.MAINTENANCE_COST),
            words.title(Figure.UNAVAILABILITY) + " (% points)");
    return Listing.of(
        title,
        labels,
        differences.stream()
            .map(
                d ->
                    new Listing.Row(
                        Stream.concat(
                                Stream.of(
                                    Listing.Cell.of(d.policy()), Listing.Cell.of(d.against())),
                                figures.stream()
                                    .map(f -> FigureFormat.cell(d.gap(f), FigureFormat.factor(f))))
                            .toList(),
                        "",
                        false))
            .toList());
  }

  /** Policies as points of cost and unavailability, with error bars both ways. */
  public static Plot points(
      String name, Plot.Type type, List<PolicyResult> policies, @Nullable List<String> keys) {
    return Plot.of(
            name,
            type,
            Plot.values(policies, p -> p.maintenanceCost().inTheEnd()),
            policies.stream().map(PolicyResult::unavailability).toList(),
            100)
        .with(Plot.values(policies, p -> FigureFormat.REACH * p.maintenanceCost().standardError()))
        .labelled(policies.stream().map(PolicyResult::spokenName).toList(), keys);
  }

  public Chart tradeOff(String title, List<Plot> plots) {
    return Chart.of(
            title,
            Chart.Axis.fitted(words.heading(Figure.MAINTENANCE_COST)),
            Chart.Axis.fitted(words.heading(Figure.UNAVAILABILITY)),
            plots)
        .high(400);
  }

  public static List<String> keys(int from, int to) {
    return IntStream.range(from, to).mapToObj(PolicyPanel::key).toList();
  }
}
