package dev.fettle.report;

import dev.fettle.report.page.Chart;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Html;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.Copies;
import dev.fettle.report.view.rules.ExplanationView;
import dev.fettle.report.view.rules.RulePlotView;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.rules.Explanation;
import dev.fettle.result.rules.RulePlot;
import dev.fettle.result.study.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A piece of a page that the workbench puts into its own: escaped markup, and the data of its
 * charts as JSON.
 */
public record Fragment(String html, String data) {
  private static final int MOST_MODES = 4;
  private static final int MOST_WARNINGS = 3;

  /**
   * A study as saved or as edited: its policies' figures, and one policy's life without failures.
   */
  public record Version(String label, Outcome evaluation, Trace life) {}

  private static Fragment of(List<Part> parts) {
    Html.Rendered rendered = Html.fragment(parts);
    return new Fragment(rendered.html(), rendered.data());
  }

  public static Fragment terms(RulePlot drawing) {
    return of(drawing.variables().stream().<Part>map(RulePlotView::terms).toList());
  }

  public static Fragment answer(Explanation.Step step) {
    return of(
        List.of(
            new Part.Bullets(step.verdict(), "plan"),
            ExplanationView.readings("Output", step.outputs()),
            ExplanationView.fired(step),
            Part.Text.note(ExplanationView.count(step))));
  }

  /** A search's front so far, as pairs of maintenance cost and unavailability. */
  public static Fragment front(List<double[]> points, String currency, boolean partialOutput) {
    FigureFormat words = new FigureFormat(currency, partialOutput);
    return of(
        List.of(
            Chart.of(
                    "The best trade-offs so far",
                    Chart.Axis.fitted(words.heading(Figure.MAINTENANCE_COST)),
                    Chart.Axis.fitted(words.heading(Figure.UNAVAILABILITY)),
                    List.of(
                        Plot.of(
                            "Front",
                            Plot.Type.FRONT,
                            Plot.values(points, point -> point[0]),
                            Plot.values(points, point -> 100 * point[1]))))
                .high(420)
                .noted(
                    "Rough figures from a first look at each policy. The report has the confirmed"
                        + " ones.")));
  }

  /** One version, or the saved one and then the edited. */
  public static Fragment preview(List<Version> versions, List<String> notes) {
    Version newest = versions.get(versions.size() - 1);
    Outcome.Terms terms = newest.evaluation.terms();
    FigureFormat words = FigureFormat.of(terms);
    List<Listing.Row> rows = new ArrayList<>();
    newest.evaluation.body().policies().forEach(policy -> addRows(policy, versions, rows));
    List<Part> parts =
        new ArrayList<>(
            List.of(
                Listing.of(
                    "",
                    Stream.concat(Stream.of("Policy"), SHOWN.stream().map(words::heading)).toList(),
                    rows),
                Part.Text.note("From " + FigureFormat.basis(terms) + ". " + FigureFormat.INTERVALS),
                new Part.Bullets(
                    Stream.concat(
                            notes.stream(),
                            newest.evaluation.warnings().stream().limit(MOST_WARNINGS))
                        .toList(),
                    "warnings")));
    newest.life.readings().stream()
        .sorted(
            Comparator.comparingInt((Trace.Readings mode) -> Copies.number(mode.component()))
                .thenComparing(mode -> mode.states().isEmpty()))
        .limit(MOST_MODES)
        .forEach(mode -> parts.add(life(mode, versions, terms.timeShown())));
    return of(parts);
  }

  private static final List<Figure> SHOWN =
      List.of(Figure.TOTAL_COST, Figure.MAINTENANCE_COST, Figure.UNAVAILABILITY);

  private static void addRows(PolicyResult policy, List<Version> versions, List<Listing.Row> rows) {
    Version first = versions.get(0);
    Version last = versions.get(versions.size() - 1);
    PolicyResult saved =
        versions.size() == 1
            ? null
            : first.evaluation.body().policies().stream()
                .filter(other -> other.name().equals(policy.name()))
                .findFirst()
                .orElse(null);
    if (saved != null) {
      rows.add(
          row(
              saved.name() + ", " + first.label,
              figure -> FigureFormat.cell(saved.figure(figure), FigureFormat.factor(figure)),
              false));
    }
    rows.add(
        row(
            policy.name() + ", " + last.label,
            figure -> FigureFormat.cell(policy.figure(figure), FigureFormat.factor(figure)),
            false));
    if (saved != null) {
      Difference change =
          Difference.of(
              policy, saved, first.evaluation.terms().sharesStreams(last.evaluation.terms()));
      rows.add(
          row(
              "change",
              figure -> FigureFormat.cell(change.gap(figure), FigureFormat.factor(figure)),
              true));
    }
  }

  private static Listing.Row row(String name, Function<Figure, Listing.Cell> cell, boolean strong) {
    return new Listing.Row(
        Stream.concat(Stream.of(Listing.Cell.of(name)), SHOWN.stream().map(cell)).toList(),
        "",
        strong);
  }

  /** A mode's level, or else its state, or else its failure rate. */
  private static Chart life(Trace.Readings mode, List<Version> versions, double mission) {
    List<Plot> plots = new ArrayList<>();
    for (Version version : versions) {
      version.life.readings().stream()
          .filter(
              other ->
                  other.component().equals(mode.component())
                      && other.mode().equals(mode.mode())
                      && other.states().equals(mode.states())
                      && (other.wear() == null) == (mode.wear() == null))
          .forEach(
              other ->
                  plots.add(
                      Plot.of(version.label, Plot.Type.STEP, other.time(), course(other))
                          .coloured(
                              version.equals(versions.get(versions.size() - 1)) ? "0" : "5")));
    }
    return Chart.of(
            "Life without failures: " + mode.component() + ", " + mode.mode(),
            Chart.Axis.time(mission),
            mode.wear() != null
                ? Chart.Axis.of("Level")
                : mode.states().isEmpty()
                    ? Chart.Axis.of("Failures an hour")
                    : Chart.Axis.named("", mode.states()),
            plots)
        .high(160);
  }

  private static double[] course(Trace.Readings mode) {
    Trace.Wear wear = mode.wear();
    return wear != null ? wear.level() : mode.states().isEmpty() ? mode.rate() : mode.state();
  }
}
