package dev.fettle;

import dev.fettle.command.calibration.CalibrateCommand;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says what {@link Fettle#calibrate} is to fit, and to which records. This class is immutable.
 *
 * <pre>{@code
 * Result result = study.calibrate(Calibrating.on(Path.of("lives.csv")).fit("rates", "terms").trust(5));
 * }</pre>
 */
public final class Calibrating {
  private final Fitting records;
  private final @Nullable Path test;
  private final String mode;
  private final List<String> parts;
  private final double trust;

  private Calibrating(
      Fitting records, @Nullable Path test, String mode, List<String> parts, double trust) {
    this.records = records;
    this.test = test;
    this.mode = mode;
    this.parts = parts;
    this.trust = trust;
  }

  /**
   * Prepares to calibrate the rates of a study's only fuzzy mode.
   *
   * @param records a table of lives, with a column for each condition that differs between them
   * @return the usual settings, for those records
   */
  public static Calibrating on(Path records) {
    return on(Fitting.of(records));
  }

  /**
   * Does the same for records whose format, unit or columns have to be stated.
   *
   * @param records the records as they would be read for a fit. Its choice of a law is not used.
   * @return the usual settings, for those records
   */
  public static Calibrating on(Fitting records) {
    return new Calibrating(records, null, "", List.of(), CalibrateCommand.USUAL_TRUST);
  }

  /**
   * Chooses the fuzzy mode, if the study has several.
   *
   * @param name the mode's name, with or without its component's, as in {@code pump.wear}
   * @return a copy with that setting
   */
  public Calibrating mode(String name) {
    return new Calibrating(records, test, name, parts, trust);
  }

  /**
   * Says what may move.
   *
   * @param names any of rates, base, terms and rules
   * @return a copy with that setting
   */
  public Calibrating fit(String... names) {
    return new Calibrating(records, test, mode, List.of(names), trust);
  }

  /**
   * Says how far the expert is trusted. The default is 2.
   *
   * @param failures how many observed failures each rate is worth; 0 for the records alone
   * @return a copy with that setting
   */
  public Calibrating trust(double failures) {
    return new Calibrating(records, test, mode, parts, failures);
  }

  /**
   * Scores the models on other records, in place of cross-validation.
   *
   * @param others a table of other lives, in the same form
   * @return a copy with that setting
   */
  public Calibrating test(Path others) {
    return new Calibrating(records, others, mode, parts, trust);
  }

  CalibrateCommand command() {
    return records.calibrating(
        file -> new CalibrateCommand.Request(file, test, mode, parts, trust));
  }
}
