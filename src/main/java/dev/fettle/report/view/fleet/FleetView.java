package dev.fettle.report.view.fleet;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.Fleet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows a fleet: what the plan saves, what a budget buys, which assets matter, and the work to
 * come.
 */
public final class FleetView implements View {
  static final int MOST_ROWS = 300;

  private final Outcome.Terms terms;
  private final Fleet fleet;
  private final FleetWords words;
  private final FleetCharts charts;
  private final FleetTables tables;
  private final FleetAnswer answer;

  public FleetView(Outcome.Terms terms, Fleet fleet) {
    this.terms = terms;
    this.fleet = fleet;
    words = new FleetWords(terms, fleet);
    charts = new FleetCharts(fleet, words);
    tables = new FleetTables(fleet);
    answer = new FleetAnswer(terms, fleet);
  }

  @Override
  public String subtitle() {
    return "a fleet of "
        + Numbers.count((long) fleet.plan().size() + fleet.refused().size(), "asset", "assets")
        + ", each with a search of its own";
  }

  @Override
  public String opening() {
    return words.opening(answer.clause());
  }

  private static Listing.Row totals(String name, Fleet.Totals totals) {
    return Listing.Row.of(
        Listing.Cell.of(name),
        FigureFormat.cell(totals.totalCost(), 1),
        FigureFormat.cell(totals.maintenanceCost(), 1),
        FigureFormat.cell(totals.downtime(), 1));
  }

  private Listing totals() {
    List<Listing.Row> rows = new ArrayList<>(List.of(totals("today", fleet.current())));
    if (fleet.common() != null) {
      rows.add(totals("one policy for all", fleet.common().totals()));
    }
    if (Double.isNaN(fleet.budget())) {
      rows.add(totals("plan: a policy for each", fleet.planned()));
    } else {
      rows.add(totals("a policy for each", fleet.unbudgeted()));
      rows.add(totals("plan for the budget", fleet.planned()));
    }
    return Listing.of(
        "",
        List.of(
            "Fleet", words.money("Total cost"), words.money("Maintenance cost"), words.downtime()),
        rows);
  }

  private Stream<String> commonPolicy() {
    return Stream.ofNullable(fleet.common())
        .map(
            common ->
                "The single policy"
                    + (common.describedFor() == null
                        ? ""
                        : ", as it reads for " + Spelling.quote(common.describedFor()))
                    + ": "
                    + String.join(". ", common.description())
                    + ".");
  }

  @Override
  public String summary() {
    return (fleet.plan().isEmpty() ? "" : answer.text() + "\nThe totals " + words.period() + ":\n")
        + totals().asText(Integer.MAX_VALUE)
        + "\n"
        + Stream.of(
                words.findings().stream(),
                commonPolicy(),
                Stream.of("Each asset's policy and verdict are in assets.csv."))
            .flatMap(Function.identity())
            .map(line -> "  " + line + "\n")
            .collect(Collectors.joining());
  }

  @Override
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>(List.of(plan()));
    if (!fleet.plan().isEmpty()) {
      parts.add(0, answer.part(charts.curve()));
      parts.add(
          Part.Section.of(
              "The assets that matter most",
              Part.Group.columns(
                  List.of(
                      charts
                          .bars("By risk", "Risk today", row -> row.current().risk())
                          .noted("Risk is the expected cost of repairs, downtime and outages."),
                      charts.bars("By gain", "Saving in total cost", row -> row.gain().mean())))));
      parts.add(work());
      parts.add(
          Part.Section.of(
              fleet.plan().size() > MOST_ROWS
                  ? "The " + MOST_ROWS + " assets that gain most (assets.csv has all)"
                  : "Each asset's policy",
              listing()));
    }
    if (!fleet.refused().isEmpty()) {
      parts.add(
          Part.Section.of(
              "Assets with bad input",
              Listing.ofText(
                  "",
                  List.of("Asset", "Cause"),
                  tables.refusals().stream().limit(MOST_ROWS).toList())));
    }
    return parts;
  }

  private Part plan() {
    List<Part> parts = new ArrayList<>();
    parts.add(
        Part.Text.plain(
            "These are totals " + words.period() + ". " + String.join(" ", words.findings())));
    parts.add(totals());
    commonPolicy().map(Part.Text::plain).forEach(parts::add);
    parts.add(Part.Text.note(words.basis()));
    return new Part.Section("The plan in total", parts);
  }

  private Part work() {
    if (!terms.longRun()) {
      return Part.Section.of(
          "The work to come",
          Part.Group.columns(charts.yearly()),
          Part.Text.note(
              "Expected values, not discounted. A mission's last year may be a part of one."));
    }
    double[] year = fleet.years().get(0);
    List<String> labels =
        Stream.concat(FleetCharts.YEARLY.stream(), Stream.of(words.money("Maintenance cost")))
            .toList();
    return Part.Section.of(
        "The work of an average year",
        new Part.Tiles(
            IntStream.range(0, labels.size())
                .mapToObj(c -> new Part.Tile(labels.get(c), Numbers.significant(year[c], 3), ""))
                .toList()),
        Part.Text.note("Expected values, not discounted."));
  }

  private Listing listing() {
    List<String> headings =
        new ArrayList<>(
            List.of(
                "Asset",
                "Verdict",
                "Policy",
                words.money("Saving"),
                words.money("Risk today"),
                words.money("Maintenance cost"),
                words.downtime()));
    boolean regrets = words.hasRegrets();
    if (regrets) {
      headings.add("Largest regret");
    }
    return Listing.of(
        "",
        headings,
        FleetCharts.ranked(fleet, row -> row.gain().mean(), MOST_ROWS).stream()
            .map(row -> line(row, regrets))
            .toList());
  }

  private static Listing.Row line(Fleet.Row row, boolean withRegret) {
    List<Listing.Cell> cells =
        new ArrayList<>(
            List.of(
                Listing.Cell.of(row.asset()),
                Listing.Cell.of(row.verdict().word().replace('_', ' ')),
                Listing.Cell.of(
                    (row.unchanged() ? "As today. " : "")
                        + (row.recommended() ? "" : "Chosen for the budget. ")
                        + String.join(". ", row.planned().description())),
                FigureFormat.cell(row.gain(), 1),
                Listing.Cell.of(row.current().risk(), 2),
                FigureFormat.cell(row.planned().maintenanceCost(), 1),
                FigureFormat.cell(row.planned().downtime(), 1)));
    Double regret = row.planned().largestRegret();
    if (withRegret) {
      cells.add(
          regret == null
              ? Listing.Cell.of(FigureFormat.ABSENT, Double.NaN)
              : Listing.Cell.of(FleetWords.percent(regret), regret));
    }
    return Listing.Row.of(cells.toArray(Listing.Cell[]::new));
  }

  @Override
  public Map<String, Csv> tables() {
    return tables.all();
  }
}
