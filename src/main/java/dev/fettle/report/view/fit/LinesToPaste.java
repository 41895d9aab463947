package dev.fettle.report.view.fit;

import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Part;
import dev.fettle.result.fit.LoggedWork;
import dev.fettle.result.fit.Repairs;
import dev.fettle.result.fit.ScenarioColumns;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts together what a fit gives to a study: its lines, and its table of scenarios. */
final class LinesToPaste {
  static final String SCENARIOS = "scenarios.csv";

  private LinesToPaste() {}

  /** If repairs do not renew, the law of the times between failures is not the one for a study. */
  private static Repairs.@Nullable Law lawOfRepairs(Fits fits) {
    return fits.repairs() == null ? null : fits.repairs().law();
  }

  static String mode(Fits fits) {
    Repairs.Law law = lawOfRepairs(fits);
    return law == null ? fits.fits().get(0).studyLine() : law.studyLine();
  }

  static List<String> uncertainLines(Fits fits) {
    Repairs.Law law = lawOfRepairs(fits);
    return law == null ? fits.fits().get(0).uncertainLines() : law.uncertainLines();
  }

  static ScenarioColumns scenarios(Fits fits) {
    Repairs.Law law = lawOfRepairs(fits);
    return law == null ? fits.fits().get(0).scenarios() : law.scenarios();
  }

  /** The failure mode, the jobs and the uncertain lines. */
  static String of(Fits fits) {
    return mode(fits) + "\n" + jobs(fits.work(), fits.repairs()) + uncertain(uncertainLines(fits));
  }

  /** A line for each job. What a repair costs and what it does to the age share one line. */
  static String jobs(@Nullable List<LoggedWork> work, @Nullable Repairs repairs) {
    String start = "on_failure: {";
    List<String> lines = new ArrayList<>();
    if (work != null) {
      work.stream().map(LoggedWork::studyLine).filter(line -> !line.isEmpty()).forEach(lines::add);
    }
    if (repairs != null && !lines.isEmpty() && lines.get(0).startsWith(start)) {
      lines.set(
          0,
          lines.get(0).replaceFirst("}$", ", ")
              + repairs.onFailureLine().substring(start.length()));
    } else if (repairs != null) {
      lines.add(0, repairs.onFailureLine());
    }
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  static String uncertain(List<String> lines) {
    return lines.isEmpty()
        ? ""
        : lines.stream().collect(Collectors.joining("\n  ", "uncertain:\n  ", "\n"));
  }

  static Part section(Fits fits, boolean withOtherLaws) {
    List<Part> parts = new ArrayList<>();
    if (fits.fits().get(0).converged() || lawOfRepairs(fits) != null) {
      parts.add(new Part.Text(of(fits).strip(), "code"));
    }
    parts.add(
        Part.Text.note(
            "The first line is a failure mode. The uncertain lines draw each parameter by itself,"
                + " which leaves out how their errors go together."
                + (scenarios(fits).cells().isEmpty()
                    ? ""
                    : " To keep that, copy "
                        + SCENARIOS
                        + " from this folder to the study's, and write \"scenario_table: "
                        + SCENARIOS
                        + "\" in their place.")));
    if (withOtherLaws && lawOfRepairs(fits) == null) {
      fits.fits().stream()
          .skip(1)
          .filter(Fits.Fit::converged)
          .forEach(
              fit ->
                  parts.add(
                      new Part.Text(
                          (fit.studyLine() + "\n" + uncertain(fit.uncertainLines())).strip(),
                          "code")));
    }
    return new Part.Section("To paste into a study", parts);
  }

  /** The table of scenarios by its file's name, if there are draws. */
  static Map<String, Csv> table(ScenarioColumns scenarios) {
    List<List<String>> columns = List.copyOf(scenarios.cells().values());
    return columns.isEmpty()
        ? Map.of()
        : Map.of(
            SCENARIOS,
            Csv.of(
                List.copyOf(scenarios.cells().keySet()),
                IntStream.range(0, columns.get(0).size())
                    .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
                    .toList()));
  }
}
