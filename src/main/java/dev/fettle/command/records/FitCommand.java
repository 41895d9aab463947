package dev.fettle.command.records;

import dev.fettle.base.Location;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.fit.LawFamily;
import dev.fettle.fit.wear.WearFitter;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.LifeDataReader;
import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.wear.ReadingsReader;
import dev.fettle.report.view.fit.FitView;
import dev.fettle.result.study.Fits;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits life laws to a file of failure records. */
@Command(
    name = FitCommand.NAME,
    description = "Fit life laws to failure records, or a process to readings of wear.",
    footer = {
      "%nColumns: time and event (1 or F failed, 0 or S suspended), or lower and upper; optionally"
          + " entry and count. Dates of installation and failure, and units that were inspected"
          + " once, are read too. So are the usual other headers, such as TTF or qty. A log of work"
          + " orders has date, asset and a kind of work. Readings of wear have unit, time and"
          + " level.",
      "Example: fettle fit policies/data/submersible-motor-failures.csv --unit day"
    })
public final class FitCommand implements FettleCommand<Fits> {
  public static final String NAME = "fit";
  public static final CommandType<Fits> TYPE =
      CommandType.of(NAME, FitCommand::new, (outcome, result) -> FitView.of(result));

  @Parameters(index = "0", paramLabel = "DATA", description = "The records: CSV, TSV or xlsx.")
  private Path file = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "exponential, weibull, lognormal, gamma, chalabi, normal or gompertz. Default: the first"
              + " five. For readings of wear, gamma_process.")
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
          "The failure mode to write the uncertain lines and scenarios.csv for, as in"
              + " components.pump.failure_modes.wear.")
  private String modePath = "";

  @Option(
      names = "--shape",
      paramLabel = "K",
      description = "A known Weibull shape, for very few failures.")
  private double shape = Double.NaN;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description =
          "Fit each failure mode in this column, with the others as suspensions. In a log, it may"
              + " also name the parts.")
  private String by = "";

  @Option(
      names = "--fails-at",
      paramLabel = "LEVEL",
      description = "The reading of wear at which a unit fails.")
  private double failsAt = Double.NaN;

  @Mixin private LifeFlags meaning = new LifeFlags();
  @Mixin private TableFlags format = new TableFlags();

  public FitCommand() {}

  /** Takes the values of the flags. */
  public FitCommand(Path file, FitSettings settings, LifeOptions meaning, TableFlags format) {
    this.file = file;
    model = settings.model();
    location = settings.location();
    modePath = settings.modePath();
    shape = settings.shape();
    failsAt = settings.failsAt();
    by = meaning.by();
    this.meaning = LifeFlags.of(meaning);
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
    FitSettings settings = new FitSettings(model, location, modePath, shape, failsAt);
    LifeOptions options = meaning.options().withBy(by);
    Stream.of(settings.asFlags(), options.asFlags(), table.asFlags())
        .forEach(flags -> recorder.addArguments(flags.toArray()));
    settings.check();
    Fits fits =
        settings.isOfWear()
            ? wear(input, settings, options, recorder)
            : lives(input, settings, options, recorder);
    return recorder.finish(TYPE, String.valueOf(file.getFileName()), fits, true);
  }

  private Fits lives(
      InputFile input, FitSettings settings, LifeOptions options, RunRecorder recorder) {
    boolean weibull = settings.families().equals(List.of(LawFamily.WEIBULL));
    LifeDataReader.Records records =
        LifeDataReader.read(
            input, format.options(), options, weibull && settings.hasShape() ? shape : 1);
    recorder.understood(records.reading());
    recorder.warn(records.warnings());
    return new LifeFits(records, settings, recorder).fit(options.ages().equals("cumulative"));
  }

  private Fits wear(
      InputFile input, FitSettings settings, LifeOptions options, RunRecorder recorder) {
    ReadingsReader.Result read = ReadingsReader.read(input, format.options(), options, failsAt);
    recorder.understood(read.reading());
    recorder.warn(read.warnings());
    Fits fits = new WearFitter(read.readings(), read.failsAt(), settings.lines(read.unit())).fit();
    fits.fits().get(0).notes().forEach(recorder::warn);
    return fits;
  }
}
