package dev.fettle.command.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.fit.Fitter;
import dev.fettle.fit.LawFamily;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.records.LifeDataReader;
import dev.fettle.input.table.TableOptions;
import dev.fettle.report.view.study.FitView;
import dev.fettle.result.study.Fits;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits life laws to a file of failure records. */
@Command(
    name = FitCommand.NAME,
    description = "Fit life laws to failure records.",
    footer = {
      "%nColumns: time and event (1 or F failed, 0 or S suspended), or lower and upper; optionally"
          + " entry and count.",
      "Example: fettle fit policies/data/submersible-motor-failures.csv --unit day"
    })
public final class FitCommand implements FettleCommand<Fits> {
  public static final String NAME = "fit";
  public static final CommandType<Fits> TYPE =
      CommandType.of(NAME, FitCommand::new, (outcome, result) -> new FitView(result));

  @Parameters(index = "0", paramLabel = "DATA", description = "The records: CSV, TSV or xlsx.")
  private Path file = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "exponential, weibull, lognormal, gamma or chalabi. Default: all.")
  private String model = "";

  @Option(
      names = "--unit",
      paramLabel = "NAME",
      description = "The records' unit of time, such as h, day or year.")
  private String unit = "";

  @Option(
      names = "--location",
      paramLabel = "T",
      description = "A known failure-free time, in the records' unit.")
  private double location;

  @Option(
      names = "--uncertain",
      paramLabel = "PATH",
      description =
          "The failure mode to write the uncertain lines for, as in"
              + " components.pump.failure_modes.wear.")
  private String modePath = "";

  @Mixin private TableFlags format = new TableFlags();

  public FitCommand() {}

  /** Takes the values of the flags. An empty text stands for a flag that is not given. */
  public FitCommand(
      Path file, String model, String unit, double location, String modePath, TableFlags format) {
    this.file = file;
    this.model = model;
    this.unit = unit;
    this.location = location;
    this.modePath = modePath;
    this.format = format;
  }

  @Override
  public CommandType<Fits> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<Fits> run(CommandContext context) {
    TableOptions table = format.options();
    RunRecorder recorder = new RunRecorder();
    InputFile input = InputFile.read(context.source(), file, Location.of(file.toString()));
    recorder.read(List.of(input));
    recorder.addArguments(input.name());
    Stream.of(
            List.of("--model", model),
            List.of("--unit", unit),
            List.of("--location", location == 0 ? "" : Numbers.exact(location)),
            List.of("--uncertain", modePath))
        .filter(flag -> !flag.get(1).isEmpty())
        .forEach(flag -> recorder.addArguments(flag.toArray()));
    recorder.addArguments(table.asFlags().toArray());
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
    return recorder.finish(TYPE, String.valueOf(file.getFileName()), fits, true);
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

  /** Returns the short name of the records' unit of time, or an empty text if none is known. */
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
