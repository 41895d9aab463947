package dev.fettle.fleet;

import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A fleet under periodic replacement with minimal repair, whose cost has a closed form (Barlow and
 * Hunter, 1960): the cost of a replacement plus that of the failures in one period, over the
 * period.
 */
record WearingFleet(Path folder) {
  static final String REPAIR = "components.u.on_failure.cost";
  static final String PERIOD = "u.every.period";

  private static final String STUDY =
      """
      mission: long_run
      histories: 400
      currency: EUR
      downtime_cost: 1
      components:
        u:
          failure_modes: {m: {model: weibull, scale: 1000, shape: 2}}
          actions: {replace: {cost: 900, renews: true}}
          on_failure: {cost: 100, duration: 0.01, age_factor: 1}
      policies: {now: {u: {every: {period: 3000, do: replace}}}}
      search: {vary: {u.every.period: {from: 250, to: 4000, step: 250}}}
      """;

  static double yearlyCost(double period, double repair) {
    return 8760 * (900 + repair * (period / 1000) * (period / 1000)) / period;
  }

  Path study() throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), STUDY);
  }

  Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("assets.csv"), text);
  }

  Cli run(String table, String out, Object... more) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of("fleet", study(), table(table), "--out", folder.resolve(out)),
                Stream.of(more))
            .toArray());
  }
}
