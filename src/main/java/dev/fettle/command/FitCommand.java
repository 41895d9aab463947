package dev.fettle.command;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.fit.Fitter;
import dev.fettle.fit.LawFamily;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.records.LifeDataReader;
import dev.fettle.input.table.TableOptions;
import dev.fettle.result.study.Fits;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Fits life laws to a file of failure records. An empty text leaves a choice open.
 *
 * @param location a known failure-free time, in the records' unit
 * @param modePath the failure mode to write {@code uncertain} lines for
 */
public record FitCommand(
    Path file, String model, String unit, double location, String modePath, TableOptions table) {
  public FinishedRun run() {
    RunRecorder recorder = new RunRecorder("fit");
    InputFile input = InputFile.read(FileSource.DISK, file, Location.of(file.toString()));
    recorder.read(List.of(input));
    recorder.say(input.name());
    Stream.of(
            List.of("--model", model),
            List.of("--unit", unit),
            List.of("--location", location == 0 ? "" : Numbers.exact(location)),
            List.of("--uncertain", modePath))
        .filter(flag -> !flag.get(1).isEmpty())
        .forEach(flag -> recorder.say(flag.toArray()));
    recorder.say(table.asFlags().toArray());
    List<LawFamily> families = families();
    LifeDataReader.Records records = LifeDataReader.read(input, table);
    recorder.warn(records.warnings());
    if (!(location >= 0)
        || records.data().rows().stream()
            .anyMatch(row -> row.count() > 0 && row.upper() <= location)) {
      throw new InputException(
          Location.of("--location"),
          "a failure-free time is 0 or more, and ends before the first failure.");
    }
    String timeUnit = timeUnit(records.unit());
    if (timeUnit.isEmpty()) {
      recorder.warn(
          "the records name no unit of time, and a study takes bare numbers for hours. If these are"
              + " not hours, say what they are with --unit before you paste a line.");
    }
    Fits fits =
        new Fitter(
                records.data(),
                location,
                timeUnit,
                modePath.isEmpty() ? "components.COMPONENT.failure_modes.MODE" : modePath)
            .fit(families);
    fits.fits()
        .forEach(fit -> fit.notes().forEach(note -> recorder.warn(fit.model() + ": " + note)));
    if (fits.failures() < 5) {
      recorder.warn(
          "with fewer than five failures, the intervals are rough and the ranking says little.");
    }
    return recorder.finish(String.valueOf(file.getFileName()), fits, true);
  }

  private List<LawFamily> families() {
    List<LawFamily> possible =
        Arrays.stream(LawFamily.values())
            .filter(family -> location == 0 || family.hasLocation())
            .toList();
    List<LawFamily> chosen =
        possible.stream().filter(family -> model.isEmpty() || family.key().equals(model)).toList();
    if (chosen.isEmpty()) {
      throw new InputException(
          Location.of("--model"),
          Spelling.unknown(
              location == 0 ? "model" : "model with a location",
              model,
              possible.stream().map(LawFamily::key).toList()));
    }
    return chosen;
  }

  /** The unit's short name. */
  private String timeUnit(String inHeader) {
    List<String> names = List.of("s", "min", "h", "day", "week", "month", "year");
    double seconds = Units.secondsIn(unit.isEmpty() ? inHeader : unit);
    if (!unit.isEmpty() && Double.isNaN(seconds)) {
      throw new InputException(
          Location.of("--unit"), Spelling.unknown("unit of time", unit, names));
    }
    if (!inHeader.isEmpty() && seconds != Units.secondsIn(inHeader)) {
      throw new InputException(
          Location.of("--unit"),
          "the file's header says that its times are in "
              + inHeader
              + ". Remove --unit, or correct the header.");
    }
    return names.stream().filter(name -> Units.secondsIn(name) == seconds).findFirst().orElse("");
  }
}
