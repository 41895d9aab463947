package dev.fettle.command;

import dev.fettle.base.Problem;
import dev.fettle.base.Resources;
import dev.fettle.input.file.InputFile;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import dev.fettle.result.TableReading;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Collects what is stored beside a run's result: its input files, its warnings, the command line
 * that repeats it, and the time that it took.
 */
public final class RunRecorder {
  private final long began = System.nanoTime();

  private final List<String> words = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Path, InputFile> inputs = new LinkedHashMap<>();
  private final List<TableReading> tables = new ArrayList<>();
  private final Map<String, byte[]> files = new TreeMap<>();

  /** Adds arguments to the command line that repeats the run. */
  public void addArguments(Object... more) {
    Arrays.stream(more).map(Object::toString).forEach(words::add);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public void warn(Collection<Problem> problems) {
    problems.forEach(problem -> warn(problem.headline()));
  }

  public void read(Collection<InputFile> more) {
    more.forEach(file -> inputs.putIfAbsent(file.path().toAbsolutePath().normalize(), file));
  }

  /** Notes what was understood of a table, for the terminal and the report. */
  public void understood(TableReading table) {
    tables.add(table);
  }

  /** Adds a file to the result's folder. */
  public void attach(String name, String text) {
    files.put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Returns the path of an input's copy in the result's folder. The copies keep their places
   * relative to each other, so the copied study still runs.
   */
  public String copyOf(InputFile file) {
    Path path = file.path().toAbsolutePath().normalize();
    Path root = path.getParent();
    for (Path other : inputs.keySet()) {
      while (root != null && !other.startsWith(root)) {
        root = root.getParent();
      }
    }
    // Files on two Windows drives have no folder in common.
    String relative =
        root == null ? path.toString().replace(":", "") : root.relativize(path).toString();
    return "inputs/" + relative.replace(path.getFileSystem().getSeparator(), "/");
  }

  /** Finishes the run of a command that simulates nothing. */
  public <R extends CommandResult> FinishedRun<R> finish(
      CommandType<R> type, String title, R body, boolean succeeded) {
    return finish(
        type, title, title.replaceFirst("(?<=.)\\.[^.]*$", ""), null, body, Effort.NONE, succeeded);
  }

  /** What a run's simulations took. */
  public record Effort(double seconds, int threads, int evaluations, long histories, long events) {
    public static final Effort NONE = new Effort(0, 1, 0, 0, 0);
  }

  public <R extends CommandResult> FinishedRun<R> finish(
      CommandType<R> type,
      String title,
      String stem,
      Outcome.@Nullable Terms terms,
      R body,
      Effort effort,
      boolean succeeded) {
    List<Outcome.Source> sources = new ArrayList<>();
    for (InputFile input : inputs.values()) {
      files.put(copyOf(input), input.bytes());
      sources.add(new Outcome.Source(copyOf(input), input.sha256()));
    }
    String line =
        "fettle "
            + type.name()
            + words.stream().map(word -> " " + quoted(word)).collect(Collectors.joining());
    Outcome.Run run =
        new Outcome.Run(
            Resources.version(),
            line,
            seconds(),
            effort.seconds(),
            effort.threads(),
            effort.evaluations(),
            effort.histories(),
            effort.events(),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            null);
    return new FinishedRun<>(
        type,
        body,
        new Outcome(
            type.name(),
            title,
            terms,
            body,
            List.copyOf(warnings),
            sources,
            tables.stream().map(this::underNameOfCopy).toList(),
            run),
        stem,
        files,
        succeeded,
        null,
        List::of);
  }

  /** A result says the same from whichever folder its command was run. */
  private TableReading underNameOfCopy(TableReading table) {
    return inputs.values().stream()
        .filter(input -> input.name().equals(table.file()))
        .map(input -> table.named(copyOf(input).substring("inputs/".length())))
        .findFirst()
        .orElse(table);
  }

  /** The time since the run began. */
  public double seconds() {
    return Math.rint((System.nanoTime() - began) / 1e5) / 1e4;
  }

  /** A word as a shell has to be given it. */
  public static String quoted(String word) {
    return word.matches("[\\w./:=,+%@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
