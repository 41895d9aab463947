package dev.fettle.report.view.fleet;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Yearly;
import dev.fettle.report.view.answer.FirstScreen;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.study.AssetResult;
import dev.fettle.result.study.Fleet;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What follows a fleet's verdict: which assets change, what that saves, and how sure it is. */
record FleetAnswer(Outcome.Terms terms, Fleet fleet) {
  private static final int MOST_CHANGES = 5;

  /** Whether every asset runs for a year or more, so that each has figures for a year. */
  private boolean isYearly() {
    return fleet.plan().stream().allMatch(row -> row.mission() >= Units.YEAR);
  }

  private String period() {
    if (isYearly()) {
      return "a year";
    }
    return fleet.plan().stream().map(Fleet.Row::mission).distinct().count() == 1
        ? yearly(fleet.plan().get(0)).period()
        : "over the assets' missions";
  }

  private Yearly yearly(Fleet.Row row) {
    return new Yearly(terms, row.mission());
  }

  /** A sum over the assets, whose missions may differ, for the period. */
  private Estimated sum(Function<Fleet.Row, Estimated> figure, boolean isMoney) {
    boolean yearly = isYearly();
    return Fleet.sum(
        fleet.plan().stream()
            .map(
                row -> {
                  double factor =
                      !yearly ? 1 : isMoney ? yearly(row).money(1) : yearly(row).count(1);
                  Estimated own = figure.apply(row);
                  return new Estimated(
                      factor * own.mean(), factor * own.standardError(), null, null, own.trend());
                }));
  }

  private String money(double amount, int digits) {
    return Numbers.money(Numbers.significant(amount, digits), terms.currency());
  }

  private String money(Function<Fleet.Row, Estimated> figure) {
    Estimated total = sum(figure, true);
    return total.keepsRising() ? FigureFormat.estimate(total, 1) : money(total.mean(), 3);
  }

  private String hours(Function<Fleet.Row, Estimated> figure) {
    Estimated total = sum(figure, false);
    return FigureFormat.rounded(total, 1) + (total.keepsRising() ? "" : " h");
  }

  private String repairs(Function<Fleet.Row, Double> count) {
    return FigureFormat.rounded(sum(row -> new Estimated(count.apply(row), 0), false), 1);
  }

  /** What the plan comes to, in words that end the verdict; empty if that is not clear. */
  String clause() {
    Estimated saving = sum(Fleet.Row::gain, true);
    if (!(Math.abs(saving.mean()) > Estimated.REACH * saving.standardError())
        || fleet.current().totalCost().keepsRising()) {
      return "";
    }
    String size = "about " + money(Math.abs(saving.mean()), 3) + " " + period();
    return "; the plan "
        + (saving.mean() > 0 ? "saves " + size : "costs " + size + " more than today");
  }

  private List<Fleet.Row> changed() {
    return FleetCharts.ranked(fleet, row -> yearly(row).money(row.gain().mean()), Integer.MAX_VALUE)
        .stream()
        .filter(row -> !row.unchanged())
        .toList();
  }

  /** The lines of a policy that another does not have. */
  private static Listing.Cell differing(AssetResult.Option own, AssetResult.Option other) {
    List<String> lines =
        own.description().stream().filter(line -> !other.description().contains(line)).toList();
    return Listing.Cell.of(String.join(". ", lines.isEmpty() ? own.description() : lines));
  }

  private Listing changes() {
    return Listing.of(
        "",
        List.of("Asset", "Today", "Proposed", "What it is worth"),
        changed().stream()
            .limit(MOST_CHANGES)
            .map(
                row ->
                    Listing.Row.of(
                        Listing.Cell.of(
                            row.asset()
                                + (row.verdict() == Optimisation.Verdict.FRAGILE
                                    ? " (fragile)"
                                    : "")),
                        differing(row.current(), row.planned()),
                        differing(row.planned(), row.current()),
                        Listing.Cell.of(yearly(row).worth(row.gain()), row.gain().mean())))
            .toList());
  }

  private String more() {
    int more = changed().size() - MOST_CHANGES;
    return more <= 0
        ? ""
        : Numbers.count(more, "more asset changes", "more assets change")
            + ". Each asset's policy is in assets.csv.";
  }

  private List<Part.Tile> tiles() {
    Estimated saving = sum(Fleet.Row::gain, true);
    String period = " " + period();
    return List.of(
        new Part.Tile(
            (saving.mean() < 0 ? "Extra cost" : "Saving") + period,
            money(Math.abs(saving.mean()), 3),
            Numbers.count(changed().size(), "asset changes", "assets change")),
        new Part.Tile(
            "Total cost" + period,
            money(row -> row.planned().totalCost()),
            "today " + money(row -> row.current().totalCost())),
        new Part.Tile(
            FigureFormat.capitalised(FigureFormat.of(terms).downtime()) + period,
            hours(row -> row.planned().downtime()),
            "today " + hours(row -> row.current().downtime())),
        new Part.Tile(
            "Failures repaired" + period,
            repairs(Fleet.Row::plannedRepairs),
            "today " + repairs(Fleet.Row::currentRepairs)));
  }

  private List<String> trust() {
    List<String> lines = new ArrayList<>();
    long fragile =
        fleet.plan().stream().filter(row -> row.verdict() == Optimisation.Verdict.FRAGILE).count();
    if (fragile > 0) {
      lines.add(
          "For "
              + Numbers.count(fragile, "asset", "assets")
              + ", the recommendation is fragile: it loses more than it saves if things turn out"
              + " otherwise.");
    }
    double regret =
        fleet.plan().stream()
            .flatMap(row -> Stream.ofNullable(row.planned().largestRegret()))
            .mapToDouble(Double::doubleValue)
            .max()
            .orElse(0);
    if (fragile == 0 && regret > 0) {
      lines.add(
          "The policies were tried in the cases that the study allows for. At worst, an asset costs"
              + " "
              + FleetWords.percent(regret)
              + " more than it would under a policy made for that case.");
    }
    double reach = Estimated.REACH * sum(Fleet.Row::gain, true).standardError();
    if (reach > 0) {
      lines.add(
          "Chance in the simulation may have moved the saving by up to "
              + money(reach, 2)
              + " "
              + period()
              + " (95% confidence).");
    }
    lines.add(
        "The figures are only as good as the study's costs, its models of failure and the table of"
            + " assets.");
    return lines;
  }

  Part part(Chart curve) {
    List<Part> parts = new ArrayList<>();
    if (!changed().isEmpty()) {
      parts.add(changes());
    }
    if (!more().isEmpty()) {
      parts.add(Part.Text.note(more()));
    }
    List<String> same =
        fleet.plan().stream().filter(Fleet.Row::unchanged).map(Fleet.Row::asset).toList();
    if (!same.isEmpty()) {
      parts.add(
          new Part.Fold(
              Numbers.count(same.size(), "asset stays", "assets stay") + " the same",
              List.of(
                  Part.Text.plain(
                      same.stream().limit(FleetView.MOST_ROWS).collect(Collectors.joining(", "))
                          + (same.size() > FleetView.MOST_ROWS ? " and more" : "")))));
    }
    parts.add(new Part.Tiles(tiles()));
    return FirstScreen.layout(parts, curve, trust());
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (Listing.Row row : changes().rows()) {
      List<String> cells =
          row.cells().stream().map(cell -> cell.text().replace('\n', ' ')).toList();
      text.append("  " + cells.get(0) + ": " + cells.get(3) + "\n")
          .append("    today     " + cells.get(1) + "\n")
          .append("    proposed  " + cells.get(2) + "\n");
    }
    text.append(more().indent(2)).append(changed().isEmpty() ? "" : "\n");
    tiles()
        .forEach(
            tile ->
                text.append(
                    "  " + tile.label() + ": " + tile.value() + " (" + tile.note() + ")\n"));
    return text + FirstScreen.trustAsText(trust());
  }
}
