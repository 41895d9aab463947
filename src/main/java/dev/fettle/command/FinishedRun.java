package dev.fettle.command;

import dev.fettle.report.Report;
import dev.fettle.report.page.Json;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import dev.fettle.result.basis.Basis;
import dev.fettle.result.plan.Plan;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A finished run, with the files that go into its folder besides the report and the tables.
 *
 * @param result the body of the outcome, with its own type
 * @param stem names the folder that numbered results go under
 * @param basis collects what the result rests on, once a page needs it; null if it has no such part
 * @param plans makes each policy's tasks for a planner, once a page or a folder needs them
 * @param succeeded false if a check found errors, or no policy met the limits
 */
public record FinishedRun<R extends CommandResult>(
    CommandType<R> type,
    R result,
    Outcome outcome,
    String stem,
    Map<String, byte[]> files,
    boolean succeeded,
    @Nullable Supplier<Basis> basis,
    Supplier<List<Plan>> plans) {
  public static final String RESULT = "result.json";
  public static final String REPORT = "report.html";

  /** The result as its command shows it. */
  public Report report() {
    return new Report(outcome, type.view().apply(outcome, result), basis, plans);
  }

  public FinishedRun<R> restingOn(Supplier<Basis> collected) {
    return new FinishedRun<>(type, result, outcome, stem, files, succeeded, collected, plans);
  }

  public FinishedRun<R> withPlans(Supplier<List<Plan>> made) {
    return new FinishedRun<>(type, result, outcome, stem, files, succeeded, basis, made);
  }

  /** The next numbered folder for this run under a root. */
  public ResultFolder under(Path root) {
    return ResultFolder.numbered(root, stem, outcome.command());
  }

  /** Writes the result's folder, and gives the run as it is recorded there. */
  public FinishedRun<R> write(ResultFolder folder) {
    return write(
        folder, (placed, to) -> to.write(Json.of(placed).getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes the folder with a result.json that is streamed, because it may not fit in memory. */
  public FinishedRun<R> write(ResultFolder folder, ResultFolder.Content<Outcome> json) {
    Report report = report();
    Map<String, byte[]> all = new TreeMap<>(files);
    report.tables().forEach((name, table) -> all.put(name, table.bytes()));
    all.putAll(report.taskFiles());
    all.put(REPORT, report.html().getBytes(StandardCharsets.UTF_8));
    Path written =
        folder.write(all, RESULT, (place, to) -> json.write(outcome.in(place.toString()), to));
    return new FinishedRun<>(
        type, result, outcome.in(written.toString()), stem, files, succeeded, basis, plans);
  }
}
