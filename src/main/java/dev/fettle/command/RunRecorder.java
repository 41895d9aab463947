package dev.fettle.command;

import dev.fettle.base.Problem;
import dev.fettle.base.Resources;
import dev.fettle.input.file.InputFile;
import dev.fettle.result.CommandResult;
import dev.fettle.result.Outcome;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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
 * Gathers what goes with one run's findings: its inputs, its warnings, its command and its time.
 */
public final class RunRecorder {
  private final long began = System.nanoTime();
  private final String command;
  private final List<String> words = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Path, InputFile> inputs = new LinkedHashMap<>();
  private final Map<String, byte[]> files = new TreeMap<>();

  /** {@code command} may be two words, as in "rules plot". */
  public RunRecorder(String command) {
    this.command = command;
  }

  /** Adds words to the command that repeats the run. */
  public void say(Object... more) {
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

  /** Adds a file to the result's folder. */
  public void attach(String name, String text) {
    files.put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Where an input's copy goes. Copies keep their places relative to each other, so they still run.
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

  /** The run of a command that simulates nothing. */
  public FinishedRun finish(String title, CommandResult body, boolean succeeded) {
    return finish(
        title, title.replaceFirst("(?<=.)\\.[^.]*$", ""), null, body, Effort.NONE, succeeded);
  }

  /** What a run's simulations took. */
  public record Effort(double seconds, int threads, int evaluations, long histories, long events) {
    static final Effort NONE = new Effort(0, 1, 0, 0, 0);
  }

  public FinishedRun finish(
      String title,
      String stem,
      Outcome.@Nullable Terms terms,
      CommandResult body,
      Effort effort,
      boolean succeeded) {
    List<Outcome.Source> sources = new ArrayList<>();
    for (InputFile input : inputs.values()) {
      files.put(copyOf(input), input.bytes());
      sources.add(new Outcome.Source(copyOf(input), input.sha256()));
    }
    String line =
        "fettle "
            + command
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
            null);
    return new FinishedRun(
        new Outcome(command, title, terms, body, List.copyOf(warnings), sources, run),
        stem,
        files,
        succeeded);
  }

  /** The time since the run began. */
  public double seconds() {
    return Math.rint((System.nanoTime() - began) / 1e5) / 1e4;
  }

  private static String quoted(String word) {
    return word.matches("[\\w./:=,+%@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
