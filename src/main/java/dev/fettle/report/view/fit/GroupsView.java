package dev.fettle.report.view.fit;

import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.result.fit.LoggedWork;
import dev.fettle.result.fit.ScenarioColumns;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows the fits of several parts or failure modes, side by side and one by one. */
record GroupsView(List<Fits.Group> groups) {
  private static final int MOST_IN_TERMINAL = 12;

  /** The groups after these have their row in the table, and no plots. */
  private static final int MOST_PANELS = 30;

  private static final String TOGETHER = "all";

  private String kind() {
    return groups.get(0).part().isEmpty()
        ? "Failure mode"
        : groups.get(0).mode().isEmpty() ? "Part" : "Part and mode";
  }

  private String rule() {
    return groups.get(0).mode().isEmpty()
        ? "Each part is fitted to its own lives."
        : "Each mode is fitted with the failures by the other modes as suspensions.";
  }

  private static Optional<LoggedWork> repair(Fits fits) {
    return Optional.ofNullable(fits.work())
        .flatMap(work -> work.stream().filter(own -> own.kind().equals("failure")).findFirst());
  }

  private Listing listing() {
    boolean costs =
        groups.stream().anyMatch(group -> repair(group.result()).map(LoggedWork::cost).isPresent());
    int columns = costs ? 7 : 6;
    List<Listing.Row> rows = new ArrayList<>();
    for (Fits.Group group : groups) {
      Fits fits = group.result();
      Fits.Fit best = fits.fits().get(0);
      rows.add(
          new Listing.Row(
              List.of(
                      Listing.Cell.of(group.name()),
                      LawsView.count(fits.failures()),
                      Listing.Cell.of(best.model() + (best.converged() ? "" : " (not converged)")),
                      Listing.Cell.of(LawsView.parameters(best.parameters())),
                      Listing.Cell.of(best.meanLife(), 3),
                      Listing.Cell.of(best.b10(), 3),
                      Listing.Cell.of(
                          repair(fits)
                              .map(LoggedWork::cost)
                              .map(LoggedWork.Spread::mean)
                              .orElse(Double.NaN),
                          3))
                  .subList(0, columns),
              rows.size() < MOST_PANELS ? String.valueOf(rows.size()) : "",
              false));
    }
    return Listing.of(
        "",
        List.of(kind(), "Failures", "Law", "Parameters", "Mean life", "B10", "Cost of a failure")
            .subList(0, columns),
        rows);
  }

  String summary() {
    return listing().asText(MOST_IN_TERMINAL) + "\n  " + rule();
  }

  /** The groups whose lines are printed. A component needs all its modes, so none is cut off. */
  private List<Fits.Group> printed() {
    Set<String> parts =
        groups.stream().limit(MOST_IN_TERMINAL).map(Fits.Group::part).collect(Collectors.toSet());
    return groups.stream().filter(group -> parts.contains(group.part())).toList();
  }

  /** The lines of the first groups. {@code whole} is null unless they are the modes of one part. */
  String linesToPaste(@Nullable Fits whole) {
    List<Fits.Group> shown =
        printed().stream().filter(group -> group.result().fits().get(0).converged()).toList();
    String more =
        groups.size() > printed().size() ? "# groups.csv has the lines of the others.\n" : "";
    if (whole != null) {
      return modes(shown) + LinesToPaste.jobs(whole.work(), null) + uncertain(shown) + more;
    }
    StringBuilder text = new StringBuilder("components:\n");
    shown.stream()
        .collect(
            Collectors.groupingBy(group -> step(group, 1), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (component, own) -> {
              Fits first = own.get(0).result();
              String jobs =
                  own.get(0).mode().isEmpty()
                      ? LinesToPaste.jobs(first.work(), first.repairs())
                      : "";
              text.append("  ")
                  .append(component)
                  .append(":\n")
                  .append((modes(own) + jobs).indent(4));
            });
    return text + uncertain(shown) + more;
  }

  /** One of the names in a group's study path. The place -1 is the last. */
  private static String step(Fits.Group group, int place) {
    String[] steps = group.path().split("\\.", -1);
    return steps[Math.floorMod(place, steps.length)];
  }

  private static String modes(List<Fits.Group> some) {
    StringBuilder text = new StringBuilder("failure_modes:\n");
    for (Fits.Group group : some) {
      String line = LinesToPaste.mode(group.result());
      String repair =
          group.mode().isEmpty()
              ? ""
              : repair(group.result()).map(LoggedWork::studyLine).orElse("");
      text.append("  ")
          .append(step(group, -1))
          .append(": ")
          .append(
              repair.isEmpty() ? line : line.substring(0, line.length() - 1) + ", " + repair + "}")
          .append('\n');
    }
    return text.toString();
  }

  private static String uncertain(List<Fits.Group> some) {
    return LinesToPaste.uncertain(
        some.stream()
            .flatMap(group -> LinesToPaste.uncertainLines(group.result()).stream())
            .toList());
  }

  /** {@code whole} is null unless the groups are the modes of one part. */
  List<Part> parts(@Nullable Fits whole) {
    List<Part.Choice> choices = new ArrayList<>();
    List<Part> panels = new ArrayList<>();
    for (int i = 0; i < Math.min(groups.size(), MOST_PANELS); i++) {
      choices.add(new Part.Choice(String.valueOf(i), groups.get(i).name(), i == 0));
      panels.add(
          new Part.Group("", String.valueOf(i), FitView.parts(groups.get(i).result(), false)));
    }
    if (whole != null) {
      choices.add(new Part.Choice(TOGETHER, "All failures together", false));
      panels.add(new Part.Group("", TOGETHER, FitView.parts(whole, false)));
    }
    List<Part> parts = new ArrayList<>();
    parts.add(
        Part.Section.of(
            "The best law for each " + kind().toLowerCase(Locale.ROOT),
            new Part.Text(rule(), "lead"),
            listing(),
            Part.Text.note(
                "B10 is the age by which a tenth have failed."
                    + (groups.size() > MOST_PANELS
                        ? " The first "
                            + MOST_PANELS
                            + " have plots below. For another part, use --part."
                        : ""))));
    parts.add(new Part.Chooser(kind() + " shown", choices));
    parts.addAll(panels);
    return parts;
  }

  /** The draws of the groups whose lines are printed, so that the two go together. */
  ScenarioColumns scenarios() {
    return printed().stream()
        .map(group -> LinesToPaste.scenarios(group.result()))
        .reduce(ScenarioColumns.NONE, ScenarioColumns::and);
  }

  Csv table() {
    Csv table =
        new Csv(
            List.of(
                "part",
                "mode",
                "lives",
                "failures",
                "model",
                "converged",
                "mean_life",
                "b10",
                "path",
                "study_line",
                "jobs"));
    for (Fits.Group group : groups) {
      Fits fits = group.result();
      Fits.Fit best = fits.fits().get(0);
      table.add(
          group.part(),
          group.mode(),
          fits.units(),
          fits.failures(),
          best.model(),
          best.converged(),
          best.meanLife(),
          best.b10(),
          group.path(),
          LinesToPaste.mode(fits),
          LinesToPaste.jobs(fits.work(), fits.repairs()).strip());
    }
    return table;
  }
}
