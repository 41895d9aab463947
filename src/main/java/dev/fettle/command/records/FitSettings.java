package dev.fettle.command.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.fit.LawFamily;
import dev.fettle.fit.StudyLines;
import dev.fettle.fit.wear.WearFitter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What to fit. An empty text or NaN stands for a flag that is not given.
 *
 * @param location a known failure-free time; 0 for none
 * @param modePath the study path for which lines are written
 * @param shape a known shape
 * @param failsAt the reading of wear at which a unit fails
 */
public record FitSettings(
    String model, double location, String modePath, double shape, double failsAt) {
  public static final FitSettings NONE = new FitSettings("", 0, "", Double.NaN, Double.NaN);

  public FitSettings withModel(String value) {
    return new FitSettings(value, location, modePath, shape, failsAt);
  }

  public FitSettings withLocation(double value) {
    return new FitSettings(model, value, modePath, shape, failsAt);
  }

  public FitSettings withModePath(String value) {
    return new FitSettings(model, location, value, shape, failsAt);
  }

  public FitSettings withShape(double value) {
    return new FitSettings(model, location, modePath, value, failsAt);
  }

  public FitSettings withFailsAt(double value) {
    return new FitSettings(model, location, modePath, shape, value);
  }

  boolean isOfWear() {
    return model.equals(WearFitter.MODEL);
  }

  boolean hasShape() {
    return !Double.isNaN(shape);
  }

  /** The known shape of a Weibull law; NaN if there is none. */
  double weibullShape() {
    return model.equals(LawFamily.GAMMA.key()) ? Double.NaN : shape;
  }

  StudyLines lines(String unit) {
    return new StudyLines(unit, modePath.isEmpty() ? StudyLines.ANY_MODE : modePath);
  }

  List<String> asFlags() {
    return Stream.of(
            List.of("--model", model),
            List.of("--location", location == 0 ? "" : Numbers.exact(location)),
            List.of("--uncertain", modePath),
            List.of("--shape", Double.isFinite(shape) ? Numbers.exact(shape) : ""),
            List.of("--fails-at", Double.isFinite(failsAt) ? Numbers.exact(failsAt) : ""))
        .filter(flag -> !flag.get(1).isEmpty())
        .flatMap(List::stream)
        .toList();
  }

  /** Refuses flags that do not go with the model. */
  void check() {
    if (isOfWear() && (location != 0 || hasShape())) {
      throw new InputException(
          Location.of(hasShape() ? "--shape" : "--location"),
          "this has no meaning for readings of wear. Remove it.");
    }
    if (!isOfWear() && !Double.isNaN(failsAt)) {
      throw new InputException(
          Location.of("--fails-at"),
          "only readings of wear have a level. Remove it, or add --model gamma_process.");
    }
    if (hasShape() && !(shape >= 0.05 && shape <= 50)) {
      throw new InputException(
          Location.of("--shape"), "a known shape is a number from 0.05 to 50, such as 2.5.");
    }
  }

  /** The life laws to fit. A known shape is the Weibull law's, unless the gamma law is named. */
  List<LawFamily> families() {
    List<LawFamily> possible =
        Arrays.stream(LawFamily.values())
            .filter(
                family ->
                    (location == 0 || family.hasLocation()) && (!hasShape() || family.hasShape()))
            .toList();
    String wanted = model.isEmpty() && hasShape() ? LawFamily.WEIBULL.key() : model;
    List<LawFamily> chosen =
        possible.stream()
            .filter(family -> wanted.isEmpty() ? family.isUsual() : family.key().equals(wanted))
            .toList();
    if (chosen.isEmpty()) {
      String what =
          location != 0 ? "model with a location" : hasShape() ? "model with a shape" : "model";
      Stream<String> ofWear = what.equals("model") ? Stream.of(WearFitter.MODEL) : Stream.empty();
      throw new InputException(
          Location.of("--model"),
          Spelling.unknown(
              what, model, Stream.concat(possible.stream().map(LawFamily::key), ofWear).toList()));
    }
    return chosen;
  }
}
