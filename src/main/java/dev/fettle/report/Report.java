package dev.fettle.report;

import dev.fettle.base.words.PasteLine;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Glossary;
import dev.fettle.report.page.Html;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.plan.PlanFiles;
import dev.fettle.report.plan.PlanView;
import dev.fettle.report.view.View;
import dev.fettle.report.view.basis.BasisView;
import dev.fettle.report.view.tables.TableReadingView;
import dev.fettle.result.Outcome;
import dev.fettle.result.basis.Basis;
import dev.fettle.result.plan.Plan;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the view of a result into a summary for the terminal, an HTML page and CSV tables. */
public final class Report {
  private final Outcome outcome;
  private final View view;

  private final @Nullable Supplier<Basis> basis;
  private final Supplier<List<Plan>> plans;

  /** {@code basis} is null if the page is not to record what the result rests on. */
  public Report(
      Outcome outcome, View view, @Nullable Supplier<Basis> basis, Supplier<List<Plan>> plans) {
    this.plans = plans;
    this.basis = basis;
    this.outcome = outcome;
    this.view = view;
  }

  /** A few lines for the terminal. Control characters in users' names cannot reach it. */
  public String summary() {
    String title =
        view.isTitled() ? outcome.title().replace('\n', ' ') + ": " + view.subtitle() + "\n\n" : "";
    String opening =
        view.opening().isEmpty()
            ? ""
            : PasteLine.in(view.opening().replace('\n', ' ')).asText().stripTrailing() + "\n\n";
    String read = view.isTitled() && !tablesRead().isEmpty() ? "\n" + tablesRead() : "";
    return (opening + title + view.summary() + read).replaceAll("[\\p{Cntrl}&&[^\n]]", " ");
  }

  /** What belongs with the summary, but would disturb a program that reads it. */
  public String aside() {
    return view.isTitled() ? "" : tablesRead();
  }

  private String tablesRead() {
    return view.showsTablesRead() ? "" : TableReadingView.lines(outcome.tables());
  }

  /** The CSV tables, by file name. */
  public Map<String, Csv> tables() {
    return view.tables();
  }

  /** The policies' tasks for maintenance systems and calendars, by path. */
  public Map<String, byte[]> taskFiles() {
    return PlanFiles.inFolder(outcome, plans.get());
  }

  /** One self-contained page. */
  public String html() {
    List<Part> parts = new ArrayList<>(view.parts());
    PlanView.addTo(parts, outcome, plans.get());
    if (!outcome.warnings().isEmpty()) {
      parts.add(
          Math.min(1, parts.size()),
          Part.Section.of(
              "Before you rely on this",
              new Part.Bullets(
                  outcome.warnings().stream()
                      .map(
                          text ->
                              text.matches("(?s)(the|this|under|if|so|a|no) .*")
                                  ? FigureFormat.capitalised(text)
                                  : text)
                      .toList(),
                  "warnings")));
    }
    if (!view.opening().isEmpty()) {
      PasteLine opening = PasteLine.in(view.opening());
      parts.add(0, new Part.Text(opening.prose(), "verdict"));
      if (!opening.line().isEmpty()) {
        parts.add(1, new Part.Text(opening.line(), "code"));
      }
    }
    if (basis != null) {
      parts.addAll(BasisView.sections(basis.get(), outcome.terms()));
    }
    if (!view.showsTablesRead() && !outcome.tables().isEmpty()) {
      parts.add(TableReadingView.section(outcome.tables()));
    }
    parts.replaceAll(this::inStudyUnits);
    Part reproduction = reproduction();
    Glossary.section(
            view.subtitle(), Stream.concat(parts.stream(), Stream.of(reproduction)).toList())
        .ifPresent(parts::add);
    parts.add(reproduction);
    if (basis != null) {
      parts.add(BasisView.signatures());
    }
    return Html.page(
        outcome.title(), outcome.command(), FigureFormat.capitalised(view.subtitle()), parts);
  }

  /** Views draw times in hours. This puts their axes into the unit in which the study counts. */
  private Part inStudyUnits(Part part) {
    if (part instanceof Chart chart && chart.runsOverHours() && outcome.study() != null) {
      return chart.inUnit(outcome.terms().times().unitOfClock(chart.x().max()));
    }
    List<Part> inner = part.inner().stream().map(this::inStudyUnits).toList();
    if (part instanceof Part.Section section) {
      return new Part.Section(section.heading(), inner);
    }
    return part instanceof Part.Group group
        ? new Part.Group(group.style(), group.panel(), inner)
        : part;
  }

  private Part reproduction() {
    String seed = outcome.study() == null ? "" : ", seed " + outcome.terms().seed();
    return Part.Section.of(
        "How to reproduce this",
        Part.Text.plain(
            "Made on "
                + LocalDate.parse(outcome.run().finished().substring(0, 10))
                    .format(DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.UK))
                + " with Fettle "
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
