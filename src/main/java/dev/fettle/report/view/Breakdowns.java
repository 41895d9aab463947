package dev.fettle.report.view;

import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a policy's cost and downtime come from: by kind, by component and by failure mode. */
record Breakdowns(Outcome.Terms terms, Details details) {
  private static final int MOST_BARS = 12;
  private static final int MOST_ACCOUNTS = 60;

  /** The kinds of cost that hold more than their names say. */
  private static final Map<String, String> INCLUDED =
      Map.of(
          "crews", "Crews include any call-outs.",
          "spares", "Spares are the costs of holding and ordering them.",
          "outages", "Outages include any shutdowns.");

  Part costByKind() {
    List<Map.Entry<String, Estimated>> kinds =
        details.costByKind().entrySet().stream()
            .filter(kind -> kind.getValue().mean() > 0)
            .toList();
    if (kinds.isEmpty()) {
      return Part.Text.note("Nothing in this study has a cost.");
    }
    return Chart.of(
            "Cost by kind",
            Chart.Axis.of(FigureFormat.of(terms).inMoney("Cost " + terms.period())),
            Chart.Axis.named(
                "", kinds.stream().map(kind -> FigureFormat.capitalised(kind.getKey())).toList()),
            List.of(
                Plot.of(
                    "Cost",
                    Plot.Type.BARS,
                    Plot.values(kinds, kind -> kind.getValue().mean()),
                    Plot.indices(kinds.size()))))
        .noted(
            kinds.stream()
                .map(kind -> INCLUDED.getOrDefault(kind.getKey(), ""))
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining(" ")));
  }

  Part downtimeByCause() {
    List<Details.Account> worst =
        details.components().stream()
            .sorted(Comparator.comparingDouble(account -> -account.systemDowntime().mean()))
            .limit(MOST_BARS)
            .toList();
    ToDoubleFunction<Details.Account> byModes =
        account -> modes(account).stream().mapToDouble(mode -> mode.systemDowntime().mean()).sum();
    double[] places = Plot.indices(worst.size());
    return Chart.of(
            terms.partialOutput() ? "Output lost by component" : "System downtime by component",
            Chart.Axis.of(
                (terms.partialOutput() ? "Hours of full loss " : "Hours ") + terms.period()),
            Chart.Axis.named("", worst.stream().map(Copies::label).toList()),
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

  Part accounts() {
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
                FigureFormat.of(terms).inMoney("Job cost"),
                "Down (h)",
                terms.partialOutput()
                    ? "Share of output lost (%)"
                    : "Share of system downtime (%)"));
    labels.addAll(waits ? List.of("Wait for crew (h)", "Wait for spare (h)") : List.of());
    List<Listing.Row> rows = new ArrayList<>();
    for (Details.Account component : details.components()) {
      rows.add(row(Copies.label(component), component, waits));
      if (modes(component).size() > 1) {
        modes(component)
            .forEach(mode -> rows.add(row(component.name() + " · " + mode.name(), mode, waits)));
      }
    }
    String title =
        "Each component "
            + terms.period()
            + (details.components().stream().anyMatch(each -> each.count() > 1)
                ? ", with its copies added up"
                : "")
            + (rows.size() > MOST_ACCOUNTS ? " (the first rows; components.csv has all)" : "");
    return Listing.of(title, labels, rows.subList(0, Math.min(rows.size(), MOST_ACCOUNTS)));
  }

  private static Listing.Row row(String name, Details.Account account, boolean waits) {
    Function<Estimated, Listing.Cell> cell =
        value -> Listing.Cell.of(value.mean(), value.mean() < 1 ? 2 : value.mean() < 1000 ? 3 : 4);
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
