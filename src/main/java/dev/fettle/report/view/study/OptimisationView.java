package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.PolicyPanel;
import dev.fettle.report.view.PolicyTables;
import dev.fettle.report.view.PolicyViews;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows a search: the decision first, then the trade-off, then the evidence. */
public final class OptimisationView implements View {
  private final Outcome.Terms terms;
  private final Optimisation found;
  private final Optimisation.Method search;
  private final FigureFormat words;
  private final PolicyViews views;
  private final PolicyResult chosen;

  /** The front, the chosen policy if it is not on it, then the study's own. */
  private final List<PolicyResult> all = new ArrayList<>();

  private final Optional<AdviceView> advice;
  private final Optional<CasesView> cases;
  private final int chosenIndex;
  private final int firstBaseline;

  public OptimisationView(Outcome.Terms terms, Optimisation found) {
    this.terms = terms;
    this.found = found;
    search = found.search();
    words = FigureFormat.of(terms);
    views = new PolicyViews(words);
    chosen = found.chosen();
    advice = Optional.ofNullable(found.advice()).map(given -> new AdviceView(words, given, found));
    cases = CasesView.of(terms, found);
    all.addAll(found.policies());
    if (all.stream().noneMatch(policy -> policy.name().equals(chosen.name()))) {
      all.add(chosen);
    }
    chosenIndex = all.stream().map(PolicyResult::name).toList().indexOf(chosen.name());
    firstBaseline = all.size();
    all.addAll(found.baselines());
  }

  @Override
  public String subtitle() {
    return (search.partial() ? "partial search of " : "search of ")
        + Numbers.count(search.evaluations(), "policy", "policies")
        + ", confirmed on "
        + FigureFormat.basis(terms);
  }

  @Override
  public String opening() {
    return new VerdictSentence(terms, found).text();
  }

  private String headline() {
    return switch (found.verdict()) {
      case KEEP -> "Recommended: keep today's policy " + Spelling.quote(search.fromPolicy());
      case CHANGE -> "Recommended policy";
      case FRAGILE -> "Best policy for the study as written";
      case NO_POLICY -> "Closest policy";
    };
  }

  /** What the chosen policy gains over each other one, and how it stands against the limits. */
  private List<String> findings() {
    List<String> lines = new ArrayList<>();
    found.gains().stream()
        .filter(gain -> !(search.keepsFromPolicy() && gain.against().equals(search.fromPolicy())))
        .map(this::against)
        .forEach(saving -> lines.add(FigureFormat.capitalised(saving) + "."));
    List<Limit> limits = Limit.all(search.limits());
    limits.forEach(limit -> lines.add(words.standing(chosen, limit, terms)));
    if (!search.keepsFromPolicy() && !meetsLimits(found.today())) {
      lines.add(
          "Today's policy "
              + Spelling.quote(search.fromPolicy())
              + (found.standing(found.today()) == Limit.Standing.MISSED
                  ? " misses the limits."
                  : " is not shown to meet the limits."));
    }
    lines.addAll(VariedPath.explained(search.varied()));
    return lines;
  }

  private String against(Difference gain) {
    return words.saving(gain, chosen.totalCost().mean() - gain.totalCost().mean());
  }

  @Override
  public String summary() {
    String place =
        chosenIndex < found.policies().size()
            ? chosen.name() + " of " + found.policies().size() + " on the front"
            : "not on the front";
    StringBuilder text = new StringBuilder(headline() + " (" + place + "):\n");
    chosen.description().forEach(line -> text.append("  ").append(line).append('\n'));
    List<PolicyResult> shown =
        Stream.concat(
                Stream.of(chosen).filter(policy -> !search.keepsFromPolicy()),
                found.baselines().stream())
            .toList();
    text.append('\n')
        .append(views.listing("", shown, List.of(), List.of(), p -> false).asText(12))
        .append('\n');
    findings().forEach(line -> text.append("  ").append(line).append('\n'));
    return text
        + EvaluationView.band(words, chosen)
        + cases.map(CasesView::summary).orElse("")
        + advice.map(AdviceView::summary).orElse("")
        + "\n  "
        + FigureFormat.INTERVALS
        + "\n";
  }

  @Override
  public List<Part> parts() {
    List<String> labels =
        IntStream.range(0, all.size())
            .mapToObj(
                i ->
                    all.get(i).name()
                        + (i >= firstBaseline
                            ? " (from the study)"
                            : i == chosenIndex && found.recommended() != null
                                ? (search.keepsFromPolicy()
                                    ? " (today's, recommended)"
                                    : " (recommended)")
                                : ""))
            .toList();
    List<Part> parts = new ArrayList<>(List.of(decision()));
    cases.ifPresent(view -> parts.add(view.section()));
    parts.add(tradeOff());
    parts.add(PolicyPanel.section(terms, all, labels, chosenIndex));
    advice.ifPresent(view -> parts.addAll(view.parts()));
    parts.add(SearchProgressView.section(search, words));
    return parts;
  }

  private Part decision() {
    PolicyPanel panel = new PolicyPanel(terms, chosen);
    String rule =
        search.rule().equals("least_regret")
            ? "Regret is how much more a policy costs than the best policy for a case. "
                + (search.keepsFromPolicy()
                    ? "No policy that was found has a largest regret clearly lower by one"
                        + " percentage point."
                    : "This policy's largest regret is the least of the policies found.")
            : search.rule().equals("knee")
                ? "Downtime has no price in this study, so this is the knee of the front: beyond"
                    + " it, more money buys little availability."
                : (search.keepsFromPolicy()
                        ? "Its total cost is not clearly 1% above the least"
                        : "It has the least total cost")
                    + " of the policies found"
                    + (search.limits().isEmpty() ? "" : " that are shown to meet the limits")
                    + (terms.downtimeCost() > 0
                        ? (terms.partialOutput()
                                ? ", with a full loss of output at "
                                : ", with downtime at ")
                            + words.suffixed(
                                Numbers.readable(terms.downtimeCost()), Figure.TOTAL_COST)
                            + " an hour."
                        : ".");
    return Part.Section.of(
        headline(),
        panel.plan(),
        panel.tiles(),
        new Part.Bullets(findings(), ""),
        Part.Text.note(
            (found.recommended() == null ? "" : rule + " ")
                + FigureFormat.INTERVALS
                + " It covers the simulation's error, not errors in the rules or costs."));
  }

  private Part tradeOff() {
    List<Integer> steady =
        IntStream.range(firstBaseline, all.size())
            .filter(i -> !all.get(i).totalCost().keepsRising())
            .boxed()
            .toList();
    List<Plot> plots =
        List.of(
            PolicyViews.points(
                    "Front",
                    Plot.Type.FRONT,
                    found.policies(),
                    PolicyViews.keys(0, found.policies().size()))
                .coloured(0),
            PolicyViews.points(
                    found.recommended() == null ? "Closest" : "Recommended",
                    Plot.Type.NAMED_POINTS,
                    List.of(chosen),
                    List.of(PolicyPanel.key(chosenIndex)))
                .coloured(2),
            PolicyViews.points(
                    "From the study",
                    Plot.Type.NAMED_POINTS,
                    steady.stream().map(all::get).toList(),
                    steady.stream().map(PolicyPanel::key).toList())
                .coloured(1));
    List<Chart.Mark> marks = new ArrayList<>();
    search
        .limits()
        .forEach(
            (key, limit) -> {
              Figure figure = Figure.withKey(key);
              if (figure == Figure.UNAVAILABILITY || figure == Figure.MAINTENANCE_COST) {
                marks.add(
                    Chart.Mark.line(
                        figure.isMoney() ? "x" : "y",
                        FigureFormat.factor(figure) * limit,
                        "Limit"));
              }
            });
    List<Part> parts =
        new ArrayList<>(
            List.of(
                views
                    .tradeOff("What availability costs", plots)
                    .marked(marks)
                    .noted(
                        "Each point on the front is a policy that no other beats on both counts."
                            + " Bars are 95% intervals. Choose a point or a row to see that policy"
                            + " below.")));
    List<Part.Offer> offers =
        IntStream.range(0, firstBaseline)
            .filter(i -> meetsLimits(all.get(i)) && !all.get(i).totalCost().keepsRising())
            .mapToObj(this::offer)
            .toList();
    if (offers.size() > 1) {
      parts.add(new Part.PriceControl(terms.downtimeCost(), terms.currency(), offers));
    }
    List<VariedPath> varying =
        search.varied().stream()
            .filter(
                v ->
                    all.stream()
                            .limit(firstBaseline)
                            .map(p -> p.decisions().get(v.path()))
                            .distinct()
                            .count()
                        > 1)
            .toList();
    parts.add(
        views.listing(
            "",
            all,
            varying,
            PolicyViews.keys(0, all.size()),
            policy -> policy.equals(all.get(chosenIndex))));
    return new Part.Section("The trade-off", parts);
  }

  private boolean meetsLimits(PolicyResult policy) {
    return found.standing(policy) == Limit.Standing.MET;
  }

  private Part.Offer offer(int index) {
    PolicyResult policy = all.get(index);
    Details details = Objects.requireNonNull(policy.details());
    double downtime = Objects.requireNonNull(details.costByKind().get("downtime")).mean();
    return new Part.Offer(
        PolicyPanel.key(index),
        policy.name(),
        policy.totalCost().mean() - downtime,
        details.discountedDowntime().mean());
  }

  @Override
  public Map<String, Csv> tables() {
    Map<String, Csv> tables =
        PolicyTables.details(Stream.concat(Stream.of(chosen), found.baselines().stream()).toList());
    tables.put("policies.csv", PolicyTables.figures(all));
    advice.ifPresent(view -> tables.put("room.csv", view.table()));
    cases.ifPresent(view -> tables.put("cases.csv", view.table()));
    advice.ifPresent(view -> tables.put("changes.csv", view.changesTable()));
    tables.put("differences.csv", PolicyTables.differences(found.gains()));
    return tables;
  }
}
