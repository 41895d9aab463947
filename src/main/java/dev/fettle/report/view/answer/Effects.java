package dev.fettle.report.view.answer;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Yearly;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the proposed policy does to cost, downtime and failures, in figures for a year. */
record Effects(Outcome.Terms terms, Optimisation found) {
  private boolean keeps() {
    return found.search().keepsFromPolicy();
  }

  private String period() {
    return " " + Yearly.of(terms).period();
  }

  private String money(Estimated cost) {
    String number = FigureFormat.rounded(cost, Yearly.of(terms).money(1));
    return cost.keepsRising() ? number : Numbers.money(number, terms.currency());
  }

  private String hoursDown(PolicyResult policy) {
    Estimated down = policy.unavailability();
    return FigureFormat.rounded(down, Yearly.of(terms).count(terms.mission()))
        + (down.keepsRising() ? "" : " h");
  }

  private static String available(PolicyResult policy) {
    return FigureFormat.available(policy.unavailability())
        + (policy.unavailability().keepsRising() ? "" : "%");
  }

  private String failures(PolicyResult policy) {
    return FigureFormat.rounded(policy.failures(), Yearly.of(terms).count(1));
  }

  private String downtime() {
    return FigureFormat.capitalised(FigureFormat.of(terms).downtime()) + period();
  }

  /** {@code more} adds a remark to each policy's figure. */
  private Part.Tile tile(
      String label, Function<PolicyResult, String> figure, Function<PolicyResult, String> more) {
    String today =
        Stream.of(figure.apply(found.today()), more.apply(found.today()))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", ", "today ", ""));
    return new Part.Tile(
        label,
        figure.apply(found.chosen()),
        (more.apply(found.chosen()) + (keeps() ? "" : "\n" + today)).strip());
  }

  /** Empty if today's policy is kept, or if a cost keeps rising. */
  private Optional<Part.Tile> saving() {
    Difference.Gap gap = new VerdictSentence(terms, found).gap();
    if (keeps() || !Double.isFinite(gap.mean())) {
      return Optional.empty();
    }
    double size = Math.abs(gap.mean());
    return Optional.of(
        new Part.Tile(
            (gap.mean() > 0 && gap.clear() ? "Extra cost" : "Saving") + period(),
            gap.clear() ? money(new Estimated(size, 0)) : "none that is clear",
            gap.clear() && Yearly.of(terms).divides()
                ? Numbers.money(Numbers.significant(size, 3), terms.currency())
                    + " "
                    + terms.period()
                    + (terms.discountRate() > 0 ? ", as a present value" : "")
                : ""));
  }

  Part tiles() {
    String available = terms.partialOutput() ? " made" : " available";
    Function<PolicyResult, String> nothing = policy -> "";
    List<Part.Tile> tiles = new ArrayList<>(saving().stream().toList());
    tiles.add(tile("Total cost" + period(), policy -> money(policy.totalCost()), nothing));
    if (tiles.size() == 1) {
      tiles.add(
          tile("Maintenance cost" + period(), policy -> money(policy.maintenanceCost()), nothing));
    }
    tiles.add(
        tile(
            downtime(),
            this::hoursDown,
            policy -> policy.unavailability().keepsRising() ? "" : available(policy) + available));
    tiles.add(tile("Failures" + period(), this::failures, nothing));
    return new Part.Tiles(tiles);
  }

  /** How the policy stands against the limits. */
  List<String> limits() {
    List<String> lines = new ArrayList<>();
    for (Limit limit : Limit.all(found.search().limits())) {
      lines.add(FigureFormat.of(terms).standing(found.chosen(), limit, terms));
    }
    Limit.Standing today = found.standing(found.today());
    if (!keeps() && today != Limit.Standing.MET) {
      lines.add(
          "Today's policy "
              + (today == Limit.Standing.MISSED
                  ? "misses the limits."
                  : "is not shown to meet the limits."));
    }
    return lines;
  }

  private Listing.Row row(String label, Function<PolicyResult, String> figure) {
    return new Listing.Row(
        List.of(
                Listing.Cell.of(label),
                Listing.Cell.of(figure.apply(found.today()), 0),
                Listing.Cell.of(figure.apply(found.chosen()), 0))
            .subList(0, keeps() ? 2 : 3),
        "",
        false);
  }

  String text() {
    Listing table =
        Listing.of(
            "",
            List.of("", "Today", found.recommended() == null ? "Closest" : "Proposed")
                .subList(0, keeps() ? 2 : 3),
            List.of(
                row("Total cost" + period(), policy -> money(policy.totalCost())),
                row("Maintenance cost" + period(), policy -> money(policy.maintenanceCost())),
                row(downtime(), this::hoursDown),
                row(FigureFormat.of(terms).availability(), Effects::available),
                row("Failures" + period(), this::failures)));
    return saving()
            .map(
                tile ->
                    "  "
                        + tile.label()
                        + ": "
                        + tile.value()
                        + (tile.note().isEmpty() ? "" : ", or " + tile.note())
                        + ".\n\n")
            .orElse("")
        + table.asText(Integer.MAX_VALUE)
        + limits().stream().map(line -> "  " + line + "\n").collect(Collectors.joining());
  }
}
