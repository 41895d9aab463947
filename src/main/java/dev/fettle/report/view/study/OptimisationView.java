package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.PolicyPanel;
import dev.fettle.report.view.PolicyTables;
import dev.fettle.report.view.PolicyViews;
import dev.fettle.report.view.View;
import dev.fettle.report.view.answer.FirstScreen;
import dev.fettle.report.view.answer.VerdictSentence;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Details;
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

/** Shows a search: the answer first, and then the evidence. */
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
    advice = Optional.ofNullable(found.advice()).map(given -> new AdviceView(terms, given, found));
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

  /** What the chosen policy gains over each other one. */
  private List<String> findings() {
    List<String> lines = new ArrayList<>();
    found.gains().stream()
        .filter(gain -> !(search.keepsFromPolicy() && gain.against().equals(search.fromPolicy())))
        .map(gain -> words.saving(gain, chosen.totalCost().mean() - gain.totalCost().mean()))
        .forEach(
            saving -> lines.add(FigureFormat.capitalised(terms.period()) + ": " + saving + "."));
    lines.addAll(VariedPath.explained(search.varied()));
    return lines;
  }

  @Override
  public String summary() {
    return new FirstScreen(terms, found).text();
  }

  /** The policy at a place of {@link #all}, under the name by which the page knows it. */
  private PolicyResult shown(int index) {
    PolicyResult policy = all.get(index);
    if (index >= firstBaseline) {
      return policy.name().equals(search.fromPolicy())
          ? policy.named("Today (" + policy.name() + ")")
          : policy;
    }
    return policy.named(
        index != chosenIndex
            ? FigureFormat.capitalised(policy.spokenName())
            : search.keepsFromPolicy()
                ? "Today (kept)"
                : found.recommended() == null ? "Closest" : "Proposed");
  }

  private List<PolicyResult> shown(int from, int to) {
    return IntStream.range(from, to).mapToObj(this::shown).toList();
  }

  @Override
  public List<Part> parts() {
    List<String> labels = shown(0, all.size()).stream().map(PolicyResult::name).toList();
    List<Part> parts = new ArrayList<>(List.of(new FirstScreen(terms, found).part(chart())));
    cases.ifPresent(view -> parts.add(view.section()));
    parts.add(tradeOff());
    parts.add(PolicyPanel.section(terms, all, labels, chosenIndex));
    advice.ifPresent(view -> parts.addAll(view.parts()));
    parts.add(SearchProgressView.section(search, words));
    return parts;
  }

  /** Says how the policy was chosen. */
  private String rule() {
    boolean keeps = search.keepsFromPolicy();
    if (search.rule().equals("least_regret")) {
      return "Regret is how much more a policy costs than the best policy for a case. "
          + (keeps
              ? "No policy that was found has a largest regret clearly lower than today's by one"
                  + " percentage point."
              : "The proposed policy's largest regret is the least of the policies found.");
    }
    if (search.rule().equals("knee")) {
      return "Downtime has no price in this study, so the choice is the knee of the front: beyond"
          + " it, more money buys little availability.";
    }
    return (keeps
            ? "Today's total cost is not clearly 1% above the least"
            : "The proposed policy has the least total cost")
        + " of the policies found"
        + (search.limits().isEmpty() ? "." : " that are shown to meet the limits.");
  }

  private Chart chart() {
    List<Integer> steady =
        IntStream.range(firstBaseline, all.size())
            .filter(i -> !all.get(i).totalCost().keepsRising())
            .filter(
                i -> !(search.keepsFromPolicy() && all.get(i).name().equals(search.fromPolicy())))
            .boxed()
            .toList();
    int front = found.policies().size();
    List<Plot> plots =
        List.of(
            PolicyViews.points(
                    "Best trade-offs", Plot.Type.FRONT, shown(0, front), PolicyViews.keys(0, front))
                .coloured(0),
            PolicyViews.points(
                    shown(chosenIndex).name(),
                    Plot.Type.NAMED_POINTS,
                    List.of(shown(chosenIndex)),
                    List.of(PolicyPanel.key(chosenIndex)))
                .coloured(2),
            PolicyViews.points(
                    "From the study",
                    Plot.Type.NAMED_POINTS,
                    steady.stream().map(this::shown).toList(),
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
    return Chart.of(
            "What availability costs",
            Chart.Axis.fitted(words.inMoney("Maintenance cost " + terms.period())),
            Chart.Axis.fitted(words.heading(Figure.UNAVAILABILITY)),
            plots.stream().filter(plot -> plot.x().length > 0).toList())
        .marked(marks)
        .noted(
            "Lower and further left is better. "
                + (chosenIndex >= front && cases.isPresent()
                    ? "The blue options are best only if the study is exactly right."
                    : "Choose a point to see that policy below."));
  }

  private Part tradeOff() {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                Part.Text.plain(
                    "Each option is a policy that no other beats on both maintenance cost and "
                        + words.downtime()
                        + ". Together they are the front. "
                        + (found.recommended() == null ? "" : rule())),
                new Part.Bullets(findings(), "")));
    List<Part.Offer> offers =
        IntStream.range(0, firstBaseline)
            .filter(i -> meetsLimits(all.get(i)) && !all.get(i).totalCost().keepsRising())
            .mapToObj(this::offer)
            .toList();
    if (offers.size() > 1) {
      parts.add(
          new Part.PriceControl(
              terms.downtimeCost(),
              terms.currency(),
              terms.period(),
              PolicyPanel.key(chosenIndex),
              offers));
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
            shown(0, all.size()),
            varying,
            terms.times(),
            PolicyViews.keys(0, all.size()),
            shown(chosenIndex)::equals));
    parts.add(
        Part.Text.note(FigureFormat.footnote(terms) + " Choose a row to see that policy below."));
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
        shown(index).name(),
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
