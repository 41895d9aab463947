package dev.fettle.command.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.fit.Fitter;
import dev.fettle.fit.LawFamily;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.LifeDataReader;
import dev.fettle.input.lives.LifeOptions;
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
          + " entry and count. Dates of installation and failure, and units that were inspected"
          + " once, are read too. So are the usual other headers, such as TTF or qty.",
      "Example: fettle fit policies/data/submersible-motor-failures.csv --unit day"
    })
public final class FitCommand implements FettleCommand<Fits> {
  public static final String NAME = "fit";
  public static final CommandType<Fits> TYPE =
      CommandType.of(NAME, FitCommand::new, (outcome, result) -> new FitView(result));

  /** With five failures, even a constant rate has a 95% interval whose ends differ sixfold. */
  private static final int FEW_FAILURES = 5;

  @Parameters(index = "0", paramLabel = "DATA", description = "The records: CSV, TSV or xlsx.")
  private Path file = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "exponential, weibull, lognormal, gamma, chalabi, normal or gompertz. Default: the first"
              + " five.")
  private String model = "";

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

  @Mixin private LifeFlags meaning = new LifeFlags();

  @Mixin private TableFlags format = new TableFlags();

  public FitCommand() {}

  /** Takes the values of the flags. An empty text stands for a flag that is not given. */
  public FitCommand(
      Path file,
      String model,
      LifeFlags meaning,
      double location,
      String modePath,
      TableFlags format) {
    this.file = file;
    this.model = model;
    this.meaning = meaning;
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
            List.of("--location", location == 0 ? "" : Numbers.exact(location)),
            List.of("--uncertain", modePath))
        .filter(flag -> !flag.get(1).isEmpty())
        .forEach(flag -> recorder.addArguments(flag.toArray()));
    LifeOptions options = meaning.options();
    recorder.addArguments(options.asFlags().toArray());
    recorder.addArguments(table.asFlags().toArray());
    List<LawFamily> families = families();
    LifeDataReader.Records records = LifeDataReader.read(input, table, options);
    recorder.understood(records.reading());
    recorder.warn(records.warnings());
    if (!(location >= 0)
        || records.data().rows().stream()
            .anyMatch(row -> row.count() > 0 && row.upper() <= location)) {
      throw new InputException(
          Location.of("--location"),
          "a failure-free time is 0 or more, and ends before the first failure.");
    }
    Fits fits =
        new Fitter(
                records.data(),
                location,
                records.unit(),
                modePath.isEmpty() ? "components.COMPONENT.failure_modes.MODE" : modePath)
            .fit(families);
    fits.fits()
        .forEach(fit -> fit.notes().forEach(note -> recorder.warn(fit.model() + ": " + note)));
    if (fits.failures() < FEW_FAILURES) {
      recorder.warn(fewFailures(fits.failures()));
    }
    return recorder.finish(TYPE, String.valueOf(file.getFileName()), fits, true);
  }

  private static String fewFailures(long failures) {
    return "the laws are fitted to only "
        + Numbers.count(failures, "failure", "failures")
        + ". With fewer than five, the intervals are rough and the ranking says little. Add the"
        + " records of like units, or paste the uncertain lines with the law so that a study allows"
        + " for the doubt.";
  }

  private List<LawFamily> families() {
    List<LawFamily> possible =
        Arrays.stream(LawFamily.values())
            .filter(family -> location == 0 || family.hasLocation())
            .toList();
    List<LawFamily> chosen =
        possible.stream()
            .filter(family -> model.isEmpty() ? family.isUsual() : family.key().equals(model))
            .toList();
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
}
