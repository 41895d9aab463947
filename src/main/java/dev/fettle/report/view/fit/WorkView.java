package dev.fettle.report.view.fit;

import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.result.fit.LoggedWork;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows the costs and durations in a log of work orders. */
final class WorkView {
  private WorkView() {}

  private static boolean hasFigures(List<LoggedWork> work) {
    return work.stream().anyMatch(own -> own.cost() != null || own.hours() != null);
  }

  private static Listing listing(List<LoggedWork> work) {
    List<Listing.Row> rows = new ArrayList<>();
    for (LoggedWork own : work) {
      addRow(rows, own, "cost", own.cost());
      addRow(rows, own, "duration (h)", own.hours());
    }
    return Listing.of(
        "", List.of("Work", "Jobs", "Figure", "Known for", "Mean", "Median", "Largest"), rows);
  }

  private static void addRow(
      List<Listing.Row> rows, LoggedWork work, String figure, LoggedWork.@Nullable Spread spread) {
    if (spread != null) {
      rows.add(
          Listing.Row.of(
              Listing.Cell.of(
                  work.name().isEmpty() ? work.kind() : work.kind() + ": " + work.name()),
              LawsView.count(work.jobs()),
              Listing.Cell.of(figure),
              LawsView.count(spread.jobs()),
              Listing.Cell.of(spread.mean(), 3),
              Listing.Cell.of(spread.median(), 3),
              Listing.Cell.of(spread.max(), 3)));
    }
  }

  static String summary(List<LoggedWork> work) {
    return hasFigures(work) ? listing(work).asText(20) : "";
  }

  static Optional<Part> section(List<LoggedWork> work) {
    return hasFigures(work)
        ? Optional.of(
            Part.Section.of(
                "Costs and durations in the log",
                listing(work),
                Part.Text.note(
                    "A job with an empty cell or a 0 is left out of that figure, since it was most"
                        + " likely never booked. The lines for a study use the means. The costs are"
                        + " in the money of their day.")))
        : Optional.empty();
  }

  static Csv table(List<LoggedWork> work, List<Fits.Group> groups) {
    Csv table =
        new Csv(
            List.of(
                "group",
                "kind",
                "name",
                "jobs",
                "figure",
                "known_for",
                "mean",
                "sd",
                "median",
                "max"));
    add(table, "", work);
    groups.forEach(
        group ->
            add(table, group.name(), Objects.requireNonNullElse(group.result().work(), List.of())));
    return table;
  }

  private static void add(Csv table, String group, List<LoggedWork> work) {
    for (LoggedWork own : work) {
      for (String figure : List.of("cost", "hours")) {
        LoggedWork.Spread spread = figure.equals("cost") ? own.cost() : own.hours();
        if (spread != null) {
          table.add(
              group,
              own.kind(),
              own.name(),
              own.jobs(),
              figure,
              spread.jobs(),
              spread.mean(),
              spread.sd(),
              spread.median(),
              spread.max());
        }
      }
    }
  }
}
