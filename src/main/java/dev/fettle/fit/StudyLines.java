package dev.fettle.fit;

import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.result.fit.ScenarioColumns;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;

/**
 * Writes fitted values as they would stand in a study.
 *
 * @param unit the records' unit of time; empty if it is not known
 * @param modePath the study path of the failure mode
 */
public record StudyLines(String unit, String modePath) {
  /** Stands for the path until the user gives it. */
  public static final String ANY_MODE = "components.COMPONENT.failure_modes.MODE";

  private static final String MODES = ".failure_modes.";

  /** A value with the unit that its key needs. */
  public String value(String key, double value) {
    String suffix =
        switch (unit.isEmpty() ? "" : key) {
          case "rate", "beta" -> " /" + unit;
          case "scale", "median", "location", "mean", "sd", "doubles_every", "per" -> " " + unit;
          default -> "";
        };
    return Numbers.rounded(value, 6) + suffix;
  }

  /** A life law as a failure mode. */
  public String mode(String model, Map<String, Double> parameters) {
    return parameters.entrySet().stream()
        .map(p -> ", " + p.getKey() + ": " + value(p.getKey(), p.getValue()))
        .collect(Collectors.joining("", "{model: " + model, "}"));
  }

  public String path(String key) {
    return modePath + "." + key;
  }

  /** The line under {@code uncertain} for a value whose logarithm has a standard error. */
  public String uncertain(String key, double value, double logError) {
    return path(key)
        + ": {lognormal: {median: "
        + value(key, value)
        + ", sigma: "
        + Numbers.rounded(logError, 3)
        + "}}";
  }

  /** The column of a table of scenarios for one key, from draws of the parameters' logarithms. */
  public ScenarioColumns column(String key, List<double[]> draws, ToDoubleFunction<double[]> log) {
    return new ScenarioColumns(
        Map.of(
            path(key),
            draws.stream()
                .map(draw -> value(key, FastMath.exp(log.applyAsDouble(draw))))
                .toList()));
  }

  /** The random numbers for this mode's draws. They are the same in every run. */
  public RandomStream random() {
    RandomStream random = new RandomStream("fit", modePath);
    random.restart(RandomStream.key(1, 0));
    return random;
  }

  /** The path of the component that has the mode. */
  public String componentPath() {
    int end = modePath.lastIndexOf(MODES);
    return end < 0 ? modePath : modePath.substring(0, end);
  }

  /** The lines for another component or mode. An empty name keeps the present one. */
  public StudyLines of(String component, String mode) {
    int end = modePath.lastIndexOf(MODES);
    String ownMode = end < 0 ? "MODE" : modePath.substring(end + MODES.length());
    return new StudyLines(
        unit,
        (component.isEmpty() ? componentPath() : "components." + component)
            + MODES
            + (mode.isEmpty() ? ownMode : mode));
  }

  /** Turns the records' word for something into a name that a study allows. */
  public static String name(String words) {
    String name =
        words.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
    return name.matches("\\p{L}.*") ? name : "_" + name;
  }
}
