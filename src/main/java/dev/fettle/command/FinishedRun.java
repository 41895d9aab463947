package dev.fettle.command;

import dev.fettle.report.Report;
import dev.fettle.report.page.Json;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.result.Outcome;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * A finished run, with the files that go into its folder besides the report and the tables.
 *
 * @param stem names the folder that numbered results go under
 * @param succeeded false if a check found errors, or no policy met the limits
 */
public record FinishedRun(
    Outcome outcome, String stem, Map<String, byte[]> files, boolean succeeded) {
  public static final String RESULT = "result.json";
  public static final String REPORT = "report.html";

  /** The next numbered folder for this run under a root. */
  public ResultFolder under(Path root) {
    return ResultFolder.numbered(root, stem, outcome.command());
  }

  /** Writes the result's folder, and gives the run as it is recorded there. */
  public FinishedRun write(ResultFolder folder) {
    return write(
        folder, (placed, to) -> to.write(Json.of(placed).getBytes(StandardCharsets.UTF_8)));
  }

  /** The same, for a result.json that is too large to hold in memory. */
  public FinishedRun write(ResultFolder folder, ResultFolder.Content<Outcome> json) {
    Report report = new Report(outcome);
    Map<String, byte[]> all = new TreeMap<>(files);
    report.tables().forEach((name, table) -> all.put(name, table.bytes()));
    all.put(REPORT, report.html().getBytes(StandardCharsets.UTF_8));
    Path written =
        folder.write(all, RESULT, (place, to) -> json.write(outcome.in(place.toString()), to));
    return new FinishedRun(outcome.in(written.toString()), stem, files, succeeded);
  }
}
