package dev.fettle.command.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.LifeDataReader;
import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.lives.LifeTableSurvey;
import dev.fettle.input.records.RecordSurvey;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.report.view.tables.InspectionView;
import dev.fettle.result.study.Inspection;
import dev.fettle.result.study.Inspection.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what Fettle understands of a table, and how to use it. */
@Command(
    name = InspectCommand.NAME,
    description = "Show what Fettle reads in a table, and the lines to paste into a study.",
    footer = "%nExample: fettle inspect policies/data/seattle-hourly-temperature.csv")
public final class InspectCommand implements FettleCommand<Inspection> {
  public static final String NAME = "inspect";
  public static final CommandType<Inspection> TYPE =
      CommandType.of(
          NAME,
          InspectCommand::new,
          (outcome, result) -> new InspectionView(result, outcome.tables().get(0)));

  @Parameters(index = "0", paramLabel = "FILE", description = "The table: CSV, TSV or xlsx.")
  private Path file = Path.of("");

  @Option(
      names = "--as",
      paramLabel = "KIND",
      description = "record (of conditions over time), failures or list. Default: what it seems.")
  private String kind = "";

  @Mixin private RecordFlags times = new RecordFlags();

  @Mixin private LifeFlags lives = new LifeFlags();

  @Mixin private TableFlags format = new TableFlags();

  @Override
  public CommandType<Inspection> type() {
    return TYPE;
  }

  @Override
  public FinishedRun<Inspection> run(CommandContext context) {
    TableOptions options = format.options();
    LifeOptions life = lives.options();
    SeriesReader.Request request = times.request(life.dateOrder(), options);
    RunRecorder recorder = new RunRecorder();
    InputFile input = InputFile.read(context.source(), file, Location.of(file.toString()));
    recorder.read(List.of(input));
    recorder.addArguments(input.name());
    Stream.of(
            kind.isEmpty() ? List.of() : List.of("--as", kind),
            times.asFlags(),
            life.asFlags(),
            options.asFlags())
        .forEach(flags -> recorder.addArguments(flags.toArray()));
    Kind found = kind(input, request, life);
    try {
      List<String> lines =
          switch (found) {
            case RECORD -> record(input, request, recorder);
            case FAILURES -> failures(input, options, life, recorder);
            case LIST -> list(input, options, recorder);
          };
      return recorder.finish(
          TYPE, String.valueOf(file.getFileName()), new Inspection(found, lines), true);
    } catch (InputException refused) {
      throw kind.isEmpty() && found != Kind.LIST ? withOtherKinds(refused, found) : refused;
    }
  }

  /** The cause of an error may be that the table was taken for the wrong kind. */
  private static InputException withOtherKinds(InputException refused, Kind taken) {
    Problem problem = refused.problems().get(0);
    return new InputException(
        problem.at(),
        problem.message()
            + (taken == Kind.RECORD
                ? " If this is not a record over time, add --as failures or --as list."
                : " If these are not failure records, add --as record or --as list."));
  }

  private Kind kind(InputFile input, SeriesReader.Request request, LifeOptions life) {
    List<String> ofLives =
        life.asFlags().stream()
            .filter(f -> f.startsWith("--") && !f.equals("--date-order"))
            .toList();
    Kind found =
        !kind.isEmpty()
            ? named()
            : !ofLives.isEmpty()
                ? Kind.FAILURES
                : !times.asFlags().isEmpty() ? Kind.RECORD : apparent(input, request);
    List<String> unfit = new ArrayList<>(found == Kind.RECORD ? List.of() : times.asFlags());
    unfit.addAll(
        found == Kind.FAILURES ? List.of() : found == Kind.LIST ? life.asFlags() : ofLives);
    if (!unfit.isEmpty()) {
      throw new InputException(
          Location.of(unfit.get(0)),
          "this has no meaning for a table that is read with --as "
              + found.key()
              + ". Remove it, or give another kind with --as.");
    }
    return found;
  }

  private Kind named() {
    List<String> kinds = Arrays.stream(Kind.values()).map(Kind::key).toList();
    if (!kinds.contains(kind)) {
      throw new InputException(Location.of("--as"), Spelling.unknown("kind of table", kind, kinds));
    }
    return Kind.valueOf(kind.toUpperCase(Locale.ROOT));
  }

  private static Kind apparent(InputFile input, SeriesReader.Request request) {
    Table table = TableReader.read(input, request.options(), usualHeaders());
    if (LifeTableSurvey.looksLikeLog(table) && !RecordSurvey.isLogged(table, request)) {
      return Kind.FAILURES;
    }
    if (LifeTableSurvey.looksLikeRecords(table)
        && LifeTableSurvey.likelyRoles(table).values().stream()
            .anyMatch(role -> !role.equals("asset"))
        && !RecordSurvey.isLogged(table, request)) {
      return Kind.FAILURES;
    }
    return RecordSurvey.looksLikeRecord(table, request) ? Kind.RECORD : Kind.LIST;
  }

  /** A study names a column, which marks the header. Here only the times can do that. */
  private static List<String> timeHeaders() {
    return Stream.concat(
            TableReader.TIME_HEADERS.stream(),
            Stream.of("datum", "zeit", "fecha", "yyyy", "yyyymmdd"))
        .toList();
  }

  private static List<String> usualHeaders() {
    return Stream.concat(timeHeaders().stream(), LifeDataReader.USUAL_HEADERS.stream()).toList();
  }

  private List<String> record(InputFile input, SeriesReader.Request request, RunRecorder recorder) {
    List<String> expected =
        request.timeColumn().isEmpty() ? timeHeaders() : List.of(request.timeColumn());
    RecordSurvey survey =
        new RecordSurvey(TableReader.read(input, request.options(), expected, null), request);
    recorder.understood(survey.reading());
    recorder.warn(survey.warnings());
    return ConditionLines.of(
        file.toString().replace(file.getFileSystem().getSeparator(), "/"), survey.requests());
  }

  private List<String> failures(
      InputFile input, TableOptions options, LifeOptions life, RunRecorder recorder) {
    LifeDataReader.Records records = LifeDataReader.read(input, options, life);
    recorder.understood(records.reading());
    recorder.warn(records.warnings());
    return List.of(command("fit", life.asFlags(), options));
  }

  private List<String> list(InputFile input, TableOptions options, RunRecorder recorder) {
    Table table = TableReader.read(input, options, usualHeaders());
    TableUse use = new TableUse(table);
    for (int column = 0; column < table.headers().size(); column++) {
      if (table.holdsNumbers(column) && table.words(column).isEmpty()) {
        use.numbers(column, "numbers", table.unit(column), table.numbers(column, Set.of()));
      } else if (!table.headers().get(column).isEmpty()) {
        use.column(column, "text");
      }
    }
    recorder.understood(use.reading());
    return List.of(
        command("fleet study.yaml", List.of(), options),
        command("rules eval rules.fcl --inputs", List.of(), options));
  }

  private String command(String start, List<String> flags, TableOptions options) {
    return Stream.of(List.of(file.toString()), flags, options.asFlags())
        .flatMap(List::stream)
        .map(RunRecorder::quoted)
        .collect(Collectors.joining(" ", "fettle " + start + " ", ""));
  }
}
