package dev.fettle.cli;

import dev.fettle.base.FileProblems;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.command.CommandType;
import dev.fettle.report.page.Json;
import dev.fettle.report.page.Listing;
import dev.fettle.report.store.ResultIndex;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "results",
    description = "List the stored results, newest first, with their dates and verdicts.",
    footer = "%nExample: fettle results my-plant")
final class ResultsCli implements Callable<Integer> {
  private static final Map<String, String> VERDICTS =
      Map.of(
          "change",
          "change the policy",
          "keep",
          "keep today's policy",
          "fragile",
          "a saving that may not hold");

  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "DIR", arity = "0..1", description = "Where to look. Default: results.")
  private @Nullable Path folder;

  @Option(names = "--json", description = "Print the list as JSON, and nothing else.")
  private boolean json;

  @Override
  public Integer call() {
    Path root = Objects.requireNonNullElse(folder, CommandType.RESULTS);
    List<ResultIndex.Entry> entries;
    try {
      entries = folder == null && !Files.exists(root) ? List.of() : ResultIndex.under(root);
    } catch (IOException problem) {
      throw new InputException(
          Location.of(root.toString()),
          "cannot look for results here: "
              + FileProblems.reason(problem)
              + ". Name a folder that holds some.");
    }
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    if (json) {
      out.println(Json.compact(new TreeMap<>(Map.of("command", "results", "results", entries))));
    } else if (entries.isEmpty()) {
      out.println("There are no results under " + root + ".");
    } else {
      List<String> headings = List.of("Finished (UTC)", "Command", "Study", "Verdict", "Folder");
      out.print(
          Listing.ofText("", headings, entries.stream().map(ResultsCli::row).toList())
              .asText(entries.size()));
    }
    return 0;
  }

  private static List<String> row(ResultIndex.Entry entry) {
    return List.of(
        entry.finished().replaceFirst("T(\\d\\d:\\d\\d).*", " $1"),
        entry.command(),
        entry.name(),
        (VERDICTS.getOrDefault(entry.verdict(), entry.verdict())
                + (entry.state().equals("complete") ? "" : " (" + entry.state() + ")"))
            .strip(),
        entry.folder());
  }
}
