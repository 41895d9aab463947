package dev.fettle.command.calibration;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.calibration.CalibratedPart;
import dev.fettle.command.CommandType;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.StudyRun;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.command.records.LifeFlags;
import dev.fettle.input.calibration.CalibrationRecords;
import dev.fettle.input.calibration.ModeUnderTest;
import dev.fettle.input.file.InputFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.report.view.calibration.CalibrationView;
import dev.fettle.result.calibration.Calibration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks a fuzzy mode's rules against failure records, and calibrates them. */
@Command(
    name = CalibrateCommand.NAME,
    description = "Check a fuzzy mode's rules against failure records, and calibrate them.",
    footer = {
      "%nThe records are those of fit, with a further column for each condition that differs"
          + " between lives. Your own files are not changed.",
      "Example: fettle calibrate policies/slurry-pump.yaml policies/data/slurry-pump-lives.csv"
    })
public final class CalibrateCommand extends StudyCommand<Calibration> {
  public static final String NAME = "calibrate";
  public static final CommandType<Calibration> TYPE =
      CommandType.of(
          NAME,
          CalibrateCommand::new,
          (outcome, result) -> new CalibrationView(outcome.terms(), result));

  /** How many observed failures each of the expert's numbers is worth, unless the user says. */
  public static final double USUAL_TRUST = 2;

  private static final double MOST_TRUST = 1e9;

  @Parameters(index = "1", paramLabel = "RECORDS", description = "The lives: CSV, TSV or xlsx.")
  private Path records = Path.of("");

  @Option(
      names = "--mode",
      paramLabel = "NAME",
      description = "The fuzzy mode, as in pump.wear, if the study has several.")
  private String modeName = "";

  @Option(
      names = "--fit",
      paramLabel = "PARTS",
      split = ",",
      description = "What may move: any of rates, base, terms and rules. Default: rates.")
  private List<String> fit = new ArrayList<>();

  @Option(
      names = "--trust",
      paramLabel = "N",
      description =
          "How many observed failures each of the expert's rates is worth. 0 means the records"
              + " alone. Default: 2.")
  private double trust = USUAL_TRUST;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "Other records to score on. Default: five-fold cross-validation.")
  private @Nullable Path test;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "Today's policy. Default: the first.")
  private @Nullable String policy;

  @Mixin private LifeFlags meaning = new LifeFlags();

  @Mixin private TableFlags format = new TableFlags();

  /**
   * What to calibrate, and on what.
   *
   * @param mode empty for the only fuzzy mode
   * @param fit empty for the rates
   */
  public record Request(
      Path records, @Nullable Path test, String mode, List<String> fit, double trust) {}

  public CalibrateCommand() {}

  public CalibrateCommand(Request request, LifeFlags meaning, TableFlags format) {
    records = request.records;
    test = request.test;
    modeName = request.mode;
    fit = request.fit;
    trust = request.trust;
    this.meaning = meaning;
    this.format = format;
  }

  @Override
  public CommandType<Calibration> type() {
    return TYPE;
  }

  @Override
  protected FinishedRun<Calibration> compute(StudyRun run) {
    if (!(trust >= 0 && trust <= MOST_TRUST)) {
      throw new InputException(
          Location.of("--trust"), "give a number of failures, 0 or more, such as 2 or 10.");
    }
    RunRecorder recorder = run.recorder();
    List<InputFile> files =
        Stream.concat(Stream.of(records), Stream.ofNullable(test))
            .map(
                path ->
                    InputFile.read(
                        run.file().resources().source(), path, Location.of(path.toString())))
            .toList();
    recorder.addArguments(files.get(0).name());
    String today = run.policy(policy);
    ModeUnderTest mode = new ModeUnderTest(run.file(), modeName, today);
    Set<CalibratedPart> parts = parts(mode, recorder);
    recorder.addArguments(
        "--mode",
        mode.name(),
        "--fit",
        parts.stream().map(CalibratedPart::key).collect(Collectors.joining(",")),
        "--trust",
        Numbers.exact(trust));
    if (test != null) {
      recorder.addArguments("--test", files.get(1).name());
      if (files.get(1).sha256().equals(files.get(0).sha256())) {
        throw new InputException(
            Location.of("--test"),
            "these are the same records as those to be fitted, so they would flatter the fit. Give"
                + " other lives, or leave --test out to cross-validate.");
      }
    }
    recorder.addArguments(meaning.options().asFlags().toArray());
    recorder.addArguments(format.options().asFlags().toArray());
    CalibrationRecords read =
        new CalibrationRecords(mode, files, format.options(), meaning.options());
    recorder.read(run.file().files());
    recorder.read(files);
    read.readings().forEach(recorder::understood);
    recorder.warn(read.warnings());
    Calibration result =
        new CalibrationRun(run, mode, read, parts, trust).result(today, test != null);
    CalibrationDoubts.of(result, mode).forEach(recorder::warn);
    recorder.addArguments(
        "--histories", run.evaluator().histories(), "--seed", run.evaluator().seed());
    return run.finish(TYPE, result, Candidate.of(today), run.evaluator().histories(), 2, true);
  }

  private Set<CalibratedPart> parts(ModeUnderTest mode, RunRecorder recorder) {
    List<String> keys = Arrays.stream(CalibratedPart.values()).map(CalibratedPart::key).toList();
    Set<CalibratedPart> parts = EnumSet.noneOf(CalibratedPart.class);
    for (String part : fit.isEmpty() ? List.of(CalibratedPart.RATES.key()) : fit) {
      if (!keys.contains(part.strip())) {
        throw new InputException(Location.of("--fit"), Spelling.unknown("part", part, keys));
      }
      parts.add(CalibratedPart.values()[keys.indexOf(part.strip())]);
    }
    if (parts.contains(CalibratedPart.BASE) && mode.baseParameters().isEmpty()) {
      String cause =
          mode.model().base() == null
              ? mode.name() + " has no base"
              : "the base of " + mode.name() + " is a physical model, whose ratings are not fitted";
      if (parts.size() == 1) {
        throw new InputException(
            Location.of("--fit"), cause + ". Fit the rates, or give it a life law as its base.");
      }
      parts.remove(CalibratedPart.BASE);
      recorder.warn(cause + ", so only the other parts were fitted.");
    }
    return parts;
  }
}
