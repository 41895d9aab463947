package dev.fettle.command;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Setting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a user may set for any run. Where a value is null, the study's own value is used. */
public record RunOptions(
    List<String> overrides,
    @Nullable Integer histories,
    @Nullable Long seed,
    double precision,
    int threads,
    Monitor monitor) {
  public static final int MOST_THREADS = 1024;

  public RunOptions {
    if (histories != null && (histories < 1 || histories > StudyFile.MOST_HISTORIES)) {
      throw new InputException(
          Location.of("--histories"),
          "give a number from 1 to "
              + Numbers.readable(StudyFile.MOST_HISTORIES)
              + ", not "
              + histories
              + ".");
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          Location.of("--threads"),
          "give a number from 1 to " + Numbers.readable(MOST_THREADS) + ", not " + threads + ".");
    }
  }

  /** The study's own values with these {@code PATH=VALUE} overrides, on all cores. */
  public static RunOptions of(List<String> overrides) {
    return new RunOptions(
        List.copyOf(overrides),
        null,
        null,
        0,
        Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()),
        Monitor.NONE);
  }

  public RunOptions withHistories(int count) {
    return new RunOptions(overrides, count, seed, precision, threads, monitor);
  }

  public RunOptions withSeed(long value) {
    return new RunOptions(overrides, histories, value, precision, threads, monitor);
  }

  public RunOptions withThreads(int count) {
    return new RunOptions(overrides, histories, seed, precision, count, monitor);
  }

  public RunOptions withMonitor(Monitor watcher) {
    return new RunOptions(overrides, histories, seed, precision, threads, watcher);
  }

  public RunOptions withPrecision(double share) {
    if (!(share >= 1e-5 && share <= 0.5)) {
      throw new InputException(
          Location.of("--precision"), "give a share from 0.001% to 50%, such as 0.5%.");
    }
    return new RunOptions(overrides, histories, seed, share, threads, monitor);
  }

  /** The overrides as settings. An error in one is reported at the flag that gave it. */
  public List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    for (String override : overrides) {
      Location at = Location.of("--set " + override);
      int equals = override.indexOf('=');
      if (equals < 1) {
        throw new InputException(at, "write PATH=VALUE, as in seals.inspect_every=5000.");
      }
      settings.add(
          new Setting(
              override.substring(0, equals).strip(),
              override.substring(equals + 1),
              Double.NaN,
              at));
    }
    return settings;
  }
}
