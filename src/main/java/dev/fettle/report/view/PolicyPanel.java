package dev.fettle.report.view;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Curve;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One policy in full: what it does, its figures, and where and when its cost and downtime arise.
 */
public final class PolicyPanel {
  private static final int MOST_BARS = 12;
  private static final int MOST_ACCOUNTS = 60;
  private static final int MOST_STATE_CHARTS = 6;

  private final Outcome.Terms terms;
  private final FigureFormat words;
  private final PolicyResult policy;

  public PolicyPanel(Outcome.Terms terms, PolicyResult policy) {
    this.terms = terms;
    this.policy = policy;
    words = new FigureFormat(terms.currency());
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
    return new Part.Section("The policy in detail", parts);
  }

  public Part plan() {
    return new Part.Bullets(policy.description(), "plan");
  }

  public Part tiles() {
    double years = terms.mission() / Units.YEAR;
    Estimated down = policy.unavailability();
    Estimated cost = policy.maintenanceCost();
    return new Part.Tiles(
        List.of(
            tile(Figure.TOTAL_COST, "maintenance and downtime"),
            tile(
                Figure.MAINTENANCE_COST,
                terms.longRun()
                    ? (terms.discountRate() > 0 ? "equivalent annual cost" : "")
                    : terms.discountRate() > 0
                        ? "present value"
                        : Numbers.significant(cost.mean() / years, 3) + " a year"),
            tile(
                Figure.UNAVAILABILITY,
                down.rare() == null && !down.keepsRising()
                    ? Numbers.significant(down.mean() * Units.YEAR, 3) + " h down a year"
                    : ""),
            tile(
                Figure.FAILURES,
                policy.systemFailures().isAbsent() || policy.systemFailures().keepsRising()
                    ? ""
                    : FigureFormat.estimate(policy.systemFailures(), 1).split(" ± ", -1)[0]
                        + " stop the system")));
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
        FigureFormat.capitalised(figure.words())
            + (terms.longRun() && !figure.isShare() ? " per year" : ""),
        words.mean(value, figure),
        Stream.of(error, remark)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(" · ")));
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
    List<Part> charts = new ArrayList<>(List.of(costByKind(details), downtimeByCause(details)));
    if (!terms.longRun()) {
      charts.addAll(
          List.of(
              workload(details), budget(details), unavailability(details), reliability(details)));
    }
    details.states().stream()
        .limit(MOST_STATE_CHARTS)
        .forEach(shares -> charts.add(states(shares)));
    parts.add(Part.Group.columns(charts));
    parts.add(accounts(details));
    parts.addAll(PlannedJobsTable.parts(policy, terms));
    return parts;
  }

  private String downtimeSplit() {
    if (policy.plannedUnavailability().isAbsent() || policy.unplannedUnavailability().isAbsent()) {
      return "";
    }
    return " Planned work keeps the system down "
        + words.mean(policy.plannedUnavailability(), Figure.UNAVAILABILITY)
        + " of the time, and failures "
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
                Listing.Cell.of(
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

  private Part costByKind(Details details) {
    List<Map.Entry<String, Estimated>> kinds =
        details.costByKind().entrySet().stream()
            .filter(kind -> kind.getValue().mean() > 0)
            .toList();
    if (kinds.isEmpty()) {
      return Part.Text.note("Nothing in this study has a cost.");
    }
    return Chart.of(
        "Cost by kind",
        Chart.Axis.of(words.inMoney("Cost " + terms.period())),
        Chart.Axis.named(
            "", kinds.stream().map(kind -> FigureFormat.capitalised(kind.getKey())).toList()),
        List.of(
            Plot.of(
                "Cost",
                Plot.Type.BARS,
                Plot.values(kinds, kind -> kind.getValue().mean()),
                Plot.indices(kinds.size()))));
  }

  private Part downtimeByCause(Details details) {
    List<Details.Account> worst =
        details.components().stream()
            .sorted(Comparator.comparingDouble(account -> -account.systemDowntime().mean()))
            .limit(MOST_BARS)
            .toList();
    ToDoubleFunction<Details.Account> byModes =
        account -> modes(account).stream().mapToDouble(mode -> mode.systemDowntime().mean()).sum();
    double[] places = Plot.indices(worst.size());
    return Chart.of(
            "System downtime by component",
            Chart.Axis.of("Hours " + terms.period()),
            Chart.Axis.named("", worst.stream().map(Details.Account::name).toList()),
            List.of(
                Plot.of(
                        "Failures and findings",
                        Plot.Type.BARS,
                        Plot.values(worst, byModes),
                        places)
                    .coloured(1),
                Plot.of(
                        "Scheduled jobs and trips",
                        Plot.Type.BARS,
                        Plot.values(
                            worst,
                            account ->
                                Math.max(
                                    0,
                                    account.systemDowntime().mean()
                                        - byModes.applyAsDouble(account))),
                        places)
                    .coloured(0)))
        .noted(
            worst.size() < details.components().size()
                ? "The " + MOST_BARS + " that cause the most."
                : "");
  }

  static List<Details.Account> modes(Details.Account account) {
    return Objects.requireNonNullElse(account.modes(), List.of());
  }

  private static Chart.Axis years(Details details) {
    return Chart.Axis.named(
        "Year",
        details.years().stream()
            .map(y -> y.firstYear() + (y.lastYear() > y.firstYear() ? "–" + y.lastYear() : ""))
            .toList());
  }

  private static Plot yearly(
      Details details, String name, Function<Details.Year, Estimated> column) {
    return Plot.of(
        name,
        Plot.Type.BARS,
        Plot.indices(details.years().size()),
        Plot.values(details.years(), year -> column.apply(year).mean()));
  }

  private static String shortYear(Details details) {
    double last = details.years().get(details.years().size() - 1).hours();
    return last < Math.max(Units.YEAR, details.years().get(0).hours()) - 1e-6
        ? " The last bar covers only " + Numbers.hours(last) + "."
        : "";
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
            "Unavailability over time",
            Chart.Axis.time(terms.mission()),
            Chart.Axis.of("Time down (%)"),
            List.of(
                Plot.of(
                    "Unavailability",
                    Plot.Type.STEP,
                    curve.times(),
                    curve.mean(),
                    curve.standardError(),
                    100)))
        .noted(
            "The share of each " + Numbers.hours(curve.step()) + " spent down, with its 95% band.");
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

  private Part accounts(Details details) {
    boolean waits =
        details.components().stream()
            .anyMatch(account -> account.crewWait().mean() + account.spareWait().mean() > 0);
    List<String> labels =
        new ArrayList<>(
            List.of(
                "Component and mode",
                "Failures",
                "Inspections",
                "Actions",
                "Repairs",
                words.inMoney("Job cost"),
                "Down (h)",
                "Share of system downtime (%)"));
    labels.addAll(waits ? List.of("Wait for crew (h)", "Wait for spare (h)") : List.of());
    List<Listing.Row> rows = new ArrayList<>();
    for (Details.Account component : details.components()) {
      rows.add(row(component.name(), component, waits));
      if (modes(component).size() > 1) {
        modes(component)
            .forEach(mode -> rows.add(row(component.name() + " · " + mode.name(), mode, waits)));
      }
    }
    String title =
        "Each component "
            + terms.period()
            + (rows.size() > MOST_ACCOUNTS ? " (the first rows; components.csv has all)" : "");
    return Listing.of(title, labels, rows.subList(0, Math.min(rows.size(), MOST_ACCOUNTS)));
  }

  private static Listing.Row row(String name, Details.Account account, boolean waits) {
    Function<Estimated, Listing.Cell> cell =
        value ->
            Listing.Cell.of(
                Numbers.supported(
                    value.mean(),
                    Math.max(FigureFormat.REACH * value.standardError(), value.mean() * 1e-3)),
                value.mean());
    List<Listing.Cell> cells = new ArrayList<>(List.of(Listing.Cell.of(name)));
    Stream.of(
            account.failures(),
            account.inspections(),
            account.actions(),
            account.repairs(),
            account.cost(),
            account.downtime())
        .map(cell)
        .forEach(cells::add);
    cells.add(Listing.Cell.of(100 * account.downtimeShare(), 2));
    Stream.of(account.crewWait(), account.spareWait())
        .filter(wait -> waits)
        .map(cell)
        .forEach(cells::add);
    return new Listing.Row(cells, "", account.modes() != null && account.modes().size() > 1);
  }
}
