package dev.fettle.report.view;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.page.Yearly;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Curve;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One policy in full: what it does, its figures, and where and when its cost and downtime arise.
 */
public final class PolicyPanel {
  public static final String HEADING = "The policy in detail";

  private static final int MOST_STATE_CHARTS = 6;

  private final Outcome.Terms terms;
  private final FigureFormat words;
  private final PolicyResult policy;

  public PolicyPanel(Outcome.Terms terms, PolicyResult policy) {
    this.terms = terms;
    this.policy = policy;
    words = FigureFormat.of(terms);
  }

  /** The key of the policy at this place in a page's list. */
  public static String key(int index) {
    return "p" + index;
  }

  /** A chooser of these policies, and a panel for each. */
  public static Part section(
      Outcome.Terms terms, List<PolicyResult> policies, List<String> labels, int first) {
    List<Part> parts = new ArrayList<>();
    if (policies.size() > 1) {
      parts.add(
          new Part.Chooser(
              "Policy shown",
              IntStream.range(0, policies.size())
                  .mapToObj(i -> new Part.Choice(key(i), labels.get(i), i == first))
                  .toList()));
    }
    for (int i = 0; i < policies.size(); i++) {
      parts.add(
          new Part.Group(
              "",
              policies.size() > 1 ? key(i) : "",
              new PolicyPanel(terms, policies.get(i)).parts(policies.size() > 1)));
    }
    return new Part.Section(HEADING, parts);
  }

  public Part plan() {
    return new Part.Bullets(policy.description(), "plan");
  }

  public Part tiles() {
    Yearly yearly = Yearly.of(terms);
    Estimated down = policy.unavailability();
    Function<Estimated, String> aYear =
        cost ->
            yearly.divides() && !cost.keepsRising()
                ? (terms.discountRate() > 0 ? "present value, worth " : "")
                    + yearly.amount(cost.mean(), 3)
                : terms.longRun() && terms.discountRate() > 0 ? "equivalent annual cost" : "";
    return new Part.Tiles(
        List.of(
            tile(Figure.TOTAL_COST, aYear.apply(policy.totalCost())),
            tile(Figure.MAINTENANCE_COST, aYear.apply(policy.maintenanceCost())),
            tile(
                Figure.UNAVAILABILITY,
                down.keepsRising()
                    ? ""
                    : FigureFormat.rounded(down, Units.YEAR)
                        + (terms.partialOutput() ? " h of full loss a year\n" : " h down a year\n")
                        + words.availability().toLowerCase(Locale.ROOT)
                        + " "
                        + FigureFormat.available(down)
                        + "%"),
            tile(Figure.FAILURES, stops())));
  }

  /** How many of the failures stop the system. */
  private String stops() {
    Estimated stops = policy.systemFailures();
    if (stops.isAbsent() || stops.keepsRising() || policy.failures().mean() == 0) {
      return "";
    }
    return stops.mean() == policy.failures().mean()
        ? "each of them stops the system"
        : "of which " + FigureFormat.rounded(stops, 1) + " stop the system";
  }

  private Part.Tile tile(Figure figure, String remark) {
    Estimated value = policy.figure(figure);
    double half = FigureFormat.factor(figure) * FigureFormat.REACH * value.standardError();
    Estimated.Rare rare = value.rare();
    String error =
        rare != null
            ? "seen in " + Numbers.count(rare.histories(), "history", "histories")
            : !value.keepsRising() && half > 1e-8 * FigureFormat.factor(figure) * value.mean()
                ? "± " + Numbers.supported(half, half)
                : "";
    return new Part.Tile(
        words.title(figure) + (figure.isShare() ? "" : " " + terms.period()),
        words.mean(value, figure),
        Stream.of(error, value.importanceSampling() == null ? "" : "by importance sampling", remark)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("\n")));
  }

  private List<Part> parts(boolean withHeadline) {
    List<Part> parts = new ArrayList<>(withHeadline ? List.of(plan(), tiles()) : List.of());
    Details details = policy.details();
    if (details == null || policy.totalCost().keepsRising()) {
      return parts;
    }
    Function<String, String> percentile =
        key ->
            words.mean(
                Objects.requireNonNull(details.totalCostPercentiles().get(key)), Figure.TOTAL_COST);
    parts.add(
        Part.Text.plain(
            terms.longRun()
                ? "These are the figures of an average year, once the effect of starting new has"
                    + " died away."
                    + downtimeSplit()
                : "A single mission varies about these means: its total cost is below "
                    + percentile.apply("p10")
                    + " one time in ten, below "
                    + percentile.apply("p50")
                    + " half the time, and above "
                    + percentile.apply("p90")
                    + " one time in ten."
                    + downtimeSplit()));
    if (terms.scenarios() > 1) {
      parts.add(spreads());
    }
    Breakdowns breakdowns = new Breakdowns(terms, details);
    List<Part> charts =
        new ArrayList<>(List.of(breakdowns.costByKind(), breakdowns.downtimeByCause()));
    if (!terms.longRun()) {
      charts.addAll(
          List.of(
              workload(details), budget(details), unavailability(details), reliability(details)));
    }
    details.states().stream()
        .limit(MOST_STATE_CHARTS)
        .forEach(shares -> charts.add(states(shares)));
    parts.add(Part.Group.columns(charts));
    parts.add(breakdowns.accounts());
    parts.addAll(PlannedJobsTable.parts(policy, terms));
    return parts;
  }

  private String downtimeSplit() {
    if (policy.plannedUnavailability().isAbsent() || policy.unplannedUnavailability().isAbsent()) {
      return "";
    }
    return (terms.partialOutput() ? " Planned work loses " : " Planned work keeps the system down ")
        + words.mean(policy.plannedUnavailability(), Figure.UNAVAILABILITY)
        + (terms.partialOutput() ? " of the output" : " of the time")
        + ", and failures "
        + words.mean(policy.unplannedUnavailability(), Figure.UNAVAILABILITY)
        + ".";
  }

  private Part spreads() {
    List<Listing.Row> rows = new ArrayList<>();
    for (Figure figure : FigureFormat.MAIN) {
      Estimated value = policy.figure(figure);
      Estimated.Spread spread = value.spread();
      double factor = FigureFormat.factor(figure);
      if (spread != null) {
        DoubleFunction<Listing.Cell> cell =
            number ->
                spread.hiddenByNoise()
                    ? Listing.Cell.of("too few histories")
                    : Listing.Cell.of(
                        Numbers.supported(
                            factor * number, factor * FigureFormat.REACH * value.standardError()),
                        number);
        rows.add(
            Listing.Row.of(
                Listing.Cell.of(words.heading(figure)),
                FigureFormat.cell(value, factor),
                cell.apply(spread.p5()),
                cell.apply(spread.p95()),
                Listing.Cell.of(factor * FigureFormat.REACH * spread.simulationError(), 2)));
      }
    }
    return Listing.of(
        "What is not known, against the simulation's own error",
        List.of("Figure", "Mean", "5% of scenarios", "95% of scenarios", "Simulation error (±)"),
        rows);
  }

  private static Chart.Axis years(Details details) {
    return Chart.Axis.named("Year", details.years().stream().map(Details.Year::label).toList());
  }

  private static Plot yearly(
      Details details, String name, Function<Details.Year, Estimated> column) {
    return Plot.of(
        name,
        Plot.Type.BARS,
        Plot.indices(details.years().size()),
        Plot.values(details.years(), year -> column.apply(year).mean()));
  }

  private String shortYear(Details details) {
    double last = details.years().get(details.years().size() - 1).hours();
    return last < Math.max(Units.YEAR, details.years().get(0).hours()) - 1e-6
        ? " The last bar covers only " + roughly(last) + "."
        : "";
  }

  private String roughly(double hours) {
    return terms.times().unitOfClock(hours).text(hours, 4);
  }

  private Part workload(Details details) {
    return Chart.of(
            "Yearly workload",
            years(details),
            Chart.Axis.of("Jobs"),
            List.of(
                yearly(details, "Inspections", Details.Year::inspections).coloured(4),
                yearly(details, "Planned actions", Details.Year::actions).coloured(0),
                yearly(details, "Repairs", Details.Year::repairs).coloured(1)))
        .noted("The expected number of jobs." + shortYear(details));
  }

  private Part budget(Details details) {
    return Chart.of(
            "Yearly budget",
            years(details),
            Chart.Axis.of(words.inMoney("Maintenance cost")),
            List.of(yearly(details, "Maintenance cost", Details.Year::maintenanceCost)))
        .noted("Not discounted." + shortYear(details));
  }

  private Part unavailability(Details details) {
    Curve curve = details.unavailabilityCurve();
    return Chart.of(
            words.title(Figure.UNAVAILABILITY) + " over time",
            Chart.Axis.time(terms.mission()),
            Chart.Axis.of(terms.partialOutput() ? "Output lost (%)" : "Time down (%)"),
            List.of(
                Plot.of(
                    words.title(Figure.UNAVAILABILITY),
                    Plot.Type.STEP,
                    curve.times(),
                    curve.mean(),
                    curve.standardError(),
                    100)))
        .noted(
            (terms.partialOutput()
                    ? "The share of output lost in each " + roughly(curve.step())
                    : "The share of each " + roughly(curve.step()) + " spent down")
                + ", with its 95% band.");
  }

  private Part reliability(Details details) {
    Curve curve = details.reliabilityCurve();
    return Chart.of(
            "Reliability",
            Chart.Axis.time(terms.mission()),
            Chart.Axis.between("No system failure yet (%)", 0, 100),
            List.of(
                Plot.of(
                    "Reliability",
                    Plot.Type.LINE,
                    curve.times(),
                    curve.mean(),
                    curve.standardError(),
                    100)))
        .noted("The chance that no failure has stopped the system so far.");
  }

  private Part states(Details.StateShares mode) {
    List<Plot> plots = new ArrayList<>();
    mode.shares()
        .forEach(
            (state, shares) ->
                plots.add(
                    Plot.of(
                            state,
                            Plot.Type.AREA,
                            Arrays.stream(Plot.indices(shares.length))
                                .map(i -> i * mode.step())
                                .toArray(),
                            Plot.percent(shares))
                        .asState(plots.size(), mode.shares().size())));
    return Chart.of(
        "States of " + mode.component() + ", " + mode.mode(),
        Chart.Axis.time(terms.mission()),
        Chart.Axis.between("Share of histories (%)", 0, 100),
        plots);
  }
}
