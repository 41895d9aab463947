package dev.fettle.command;

import dev.fettle.base.Units;
import dev.fettle.input.file.StudyFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that name a study, change its values and say how it is simulated. */
public final class StudyOptions {
  @Parameters(
      index = "0",
      paramLabel = "STUDY",
      description = "The study, a YAML or JSON file, or a folder that holds one.")
  private Path study = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      order = 50,
      description = "Change a value of the study, as in seals.inspect_every=5000. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--histories",
      paramLabel = "N",
      order = 51,
      description = "How many histories to simulate. Default: the study's.")
  private @Nullable Integer histories;

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      order = 52,
      description =
          "Run histories until the 95%% intervals are this narrow, as in 0.5%%. --histories is then"
              + " the most to run.")
  private @Nullable String precision;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 53,
      description = "The seed of the random numbers. Default: the study's.")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 54,
      description = "Default: all cores. It never changes a result.")
  private @Nullable Integer threads;

  public Path path() {
    return StudyFolder.studyAt(study);
  }

  /** The flags as options for a run, with further overrides after those of {@code --set}. */
  public RunOptions options(List<String> moreOverrides) {
    RunOptions options =
        RunOptions.of(Stream.concat(overrides.stream(), moreOverrides.stream()).toList());
    options = histories == null ? options : options.withHistories(histories);
    options = seed == null ? options : options.withSeed(seed);
    if (precision != null) {
      options =
          options.withPrecision(
              precision.endsWith("%")
                  ? Units.number(precision.replace("%", "").strip()) / 100
                  : Units.number(precision));
    }
    return threads == null ? options : options.withThreads(threads);
  }
}
