package dev.fettle.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.analysis.Evaluator;
import dev.fettle.base.Monitor;
import dev.fettle.base.Units;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import dev.fettle.simulation.Simulator;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Studies held in memory. */
public final class Studies {
  public static final Path SEALS = Path.of("policies/feed-pump-seals.yaml");

  /** Takes the cases out of a search, which makes it several times quicker. */
  public static final String AS_WRITTEN = "search.allow_for={}";

  private Studies() {}

  /** Loads {@code yaml} as study.yaml, beside other files given as name, text, name, text. */
  public static StudyFile load(String yaml, String... files) {
    Map<Path, byte[]> all = new HashMap<>(Map.of(Path.of("study.yaml"), bytes(yaml)));
    for (int i = 0; i < files.length; i += 2) {
      all.put(Path.of(files[i]), bytes(files[i + 1]));
    }
    return load(all);
  }

  public static StudyFile load(Map<Path, byte[]> files) {
    FileSource source =
        path -> {
          if (!files.containsKey(path.normalize())) {
            throw new NoSuchFileException(path.toString());
          }
          return files.get(path.normalize());
        };
    return StudyFile.load(source, Path.of("study.yaml"), List.of());
  }

  public static StudyFile onDisk(Path path, String... overrides) {
    return StudyFile.load(FileSource.DISK, path, RunOptions.of(List.of(overrides)).settings());
  }

  public static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  public static Evaluator evaluator(StudyFile file, long seed, int histories) {
    return new Evaluator(
        file.study(), new Simulator(2, Monitor.NONE), Monitor.NONE, seed, histories);
  }

  /** The first policy's result. */
  public static PolicyResult evaluate(StudyFile file, int histories) {
    String name = file.study().policies().get(0);
    return evaluator(file, 1, histories)
        .results("", List.of(name), List.of(Candidate.of(name)))
        .get(0);
  }

  public static PolicyResult evaluate(String yaml, int histories) {
    return evaluate(load(yaml), histories);
  }

  /**
   * Asserts that an estimate is within four standard errors of a value, and that those are small.
   */
  public static void assertAgrees(Estimated estimate, double expected) {
    assertAgrees(estimate, expected, 0);
  }

  /** The same with a further share of room, for a long-run value over a finite mission. */
  public static void assertAgrees(Estimated estimate, double expected, double share) {
    assertThat(estimate.standardError()).isLessThan(0.03 * expected);
    assertThat(estimate.mean())
        .isCloseTo(expected, within(4 * estimate.standardError() + (share + 1e-9) * expected));
  }

  /** Loads {@code yaml} with values changed, as by --set. */
  public static StudyFile changed(String yaml, String... overrides) {
    return StudyFile.load(
        path -> bytes(yaml), Path.of("study.yaml"), RunOptions.of(List.of(overrides)).settings());
  }

  /** A whole search, with the checks on its recommendation. */
  public static FinishedRun<Optimisation> optimise(StudyFile file) {
    return new OptimiseCommand(
            SearchOptions.of(Optimiser.Strategy.GENETIC, new SearchBudget(10_000, Units.NEVER)))
        .run(file, RunOptions.of(List.of()));
  }
}
