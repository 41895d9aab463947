package dev.fettle.report;

import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Html;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.view.View;
import dev.fettle.report.view.rules.DecisionTableView;
import dev.fettle.report.view.rules.ExplanationView;
import dev.fettle.report.view.rules.RuleAnswersView;
import dev.fettle.report.view.rules.RuleCheckView;
import dev.fettle.report.view.rules.RulePlotView;
import dev.fettle.report.view.study.ComparisonView;
import dev.fettle.report.view.study.EvaluationView;
import dev.fettle.report.view.study.FitView;
import dev.fettle.report.view.study.FleetView;
import dev.fettle.report.view.study.HazardView;
import dev.fettle.report.view.study.OptimisationView;
import dev.fettle.report.view.study.SensitivityView;
import dev.fettle.report.view.study.SweepView;
import dev.fettle.report.view.study.TraceView;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import dev.fettle.result.rules.DecisionTableResult;
import dev.fettle.result.rules.Explanation;
import dev.fettle.result.rules.RuleAnswers;
import dev.fettle.result.rules.RuleCheck;
import dev.fettle.result.rules.RulePlot;
import dev.fettle.result.study.Comparison;
import dev.fettle.result.study.Evaluation;
import dev.fettle.result.study.Fits;
import dev.fettle.result.study.Fleet;
import dev.fettle.result.study.Hazards;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sensitivity;
import dev.fettle.result.study.Sweep;
import dev.fettle.result.study.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A result in each of its forms. */
public final class Report {
  private final Outcome outcome;
  private final View view;

  public Report(Outcome outcome) {
    this.outcome = outcome;
    view = viewOf(outcome);
  }

  private static View viewOf(Outcome outcome) {
    CommandResult body = outcome.body();
    if (body instanceof Evaluation evaluation) {
      return new EvaluationView(outcome.terms(), evaluation);
    } else if (body instanceof Optimisation optimisation) {
      return new OptimisationView(outcome.terms(), optimisation);
    } else if (body instanceof Sweep sweep) {
      return new SweepView(outcome.terms(), sweep);
    } else if (body instanceof Trace trace) {
      return new TraceView(outcome.terms(), trace);
    } else if (body instanceof Hazards hazards) {
      return new HazardView(hazards);
    } else if (body instanceof Sensitivity sensitivity) {
      return new SensitivityView(outcome.terms(), sensitivity);
    } else if (body instanceof Comparison comparison) {
      return new ComparisonView(comparison);
    } else if (body instanceof Fleet fleet) {
      return new FleetView(outcome.terms(), fleet);
    } else if (body instanceof Fits fits) {
      return new FitView(fits);
    } else if (body instanceof RuleCheck checked) {
      return new RuleCheckView(checked);
    } else if (body instanceof RuleAnswers answers) {
      return new RuleAnswersView(answers);
    } else if (body instanceof Explanation explanation) {
      return new ExplanationView(explanation);
    } else if (body instanceof RulePlot drawing) {
      return new RulePlotView(drawing);
    } else if (body instanceof DecisionTableResult table) {
      return new DecisionTableView(table);
    }
    throw new IllegalArgumentException("no view of " + body.getClass());
  }

  /** A few lines for the terminal. Control characters in users' names cannot reach it. */
  public String summary() {
    String title =
        view.isTitled() ? outcome.title().replace('\n', ' ') + ": " + view.subtitle() + "\n\n" : "";
    return (title + view.summary()).replaceAll("[\\p{Cntrl}&&[^\n]]", " ");
  }

  /** The CSV tables, by file name. */
  public Map<String, Csv> tables() {
    return view.tables();
  }

  /** One self-contained page. */
  public String html() {
    List<Part> parts = new ArrayList<>(view.parts());
    if (!outcome.warnings().isEmpty()) {
      parts.add(
          Math.min(1, parts.size()),
          Part.Section.of(
              "Before you rely on this",
              new Part.Bullets(
                  outcome.warnings().stream()
                      .map(text -> text.replaceFirst("^the ", "The "))
                      .toList(),
                  "warnings")));
    }
    parts.add(reproduction());
    return Html.page(
        outcome.title(), outcome.command(), FigureFormat.capitalised(view.subtitle()), parts);
  }

  private Part reproduction() {
    String seed = outcome.study() == null ? "" : ", seed " + outcome.terms().seed();
    return Part.Section.of(
        "How to reproduce this",
        Part.Text.plain(
            "Fettle "
                + outcome.run().fettleVersion()
                + seed
                + ". The result's folder has a copy of each input."),
        new Part.Text(outcome.run().commandLine(), "code"),
        new Part.Group(
            "hashes",
            "",
            List.of(
                Listing.ofText(
                    "",
                    List.of("Input", "SHA-256"),
                    outcome.inputs().stream()
                        .map(input -> List.of(input.file(), input.sha256()))
                        .toList()))));
  }
}
