package dev.fettle.fleet.advise;

import dev.fettle.analysis.today.SampleSize;
import dev.fettle.analysis.today.WorkPlanner;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.StudyRun;
import dev.fettle.fleet.FleetWarnings;
import dev.fettle.input.StudyFile;
import dev.fettle.input.assets.AssetTable;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.TableOptions;
import dev.fettle.model.Component;
import dev.fettle.model.EndlessAgeing;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Study;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.WorkList;
import dev.fettle.simulation.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of {@code advise}, from its files to its result. */
final class AdviceRun {
  /** These warnings are about the mission and its start, which advice has its own rules for. */
  private static final Set<String> OF_MISSION =
      Set.of("long_run_start", "short_mission", "long_period", "stages_start_anew");

  /** The most histories to run for a precision, unless the user gives another number. */
  private static final int MOST_FOR_PRECISION = 1_000_000;

  private static final int MOST_REFUSALS = 5;

  /** The advice on one plant. */
  private record Advised(WorkList list, List<String> warnings) {}

  private final RunOptions options;
  private final @Nullable String policy;
  private final RunRecorder recorder = new RunRecorder();

  /** The first plant that was advised on, which gives the result its name and its terms. */
  private @Nullable StudyFile first;

  private Outcome.@Nullable Terms terms;
  private int choices;
  private long histories;
  private long events;

  AdviceRun(RunOptions options, @Nullable String policy) {
    this.options = options;
    this.policy = policy;
  }

  FinishedRun<WorkList> ofPlant(StudyFile file) {
    recorder.addArguments(file.files().get(0).name());
    Advised advised = advise(file, null);
    advised.warnings.forEach(recorder::warn);
    return finish(advised.list, true);
  }

  /** An asset with bad input is left out, so that one wrong cell does not hold up the others. */
  FinishedRun<WorkList> ofAssets(FileSource source, Path study, Path path, TableOptions format) {
    InputFile studyFile = InputFile.read(source, study, Location.of(study.toString()));
    InputFile tableFile = InputFile.read(source, path, Location.of(path.toString()));
    AssetTable table = AssetTable.ofToday(tableFile, format, studyFile, options.settings());
    Function<List<String>, StudyFile> load =
        cells ->
            StudyFile.load(
                source,
                study,
                RunOptions.of(Stream.concat(options.overrides().stream(), cells.stream()).toList())
                    .settings());
    table.checkPaths(cells -> mistakes(load, cells));
    recorder.addArguments(study, path);
    recorder.addArguments(format.asFlags().toArray());
    recorder.read(List.of(studyFile, tableFile));
    recorder.understood(table.reading());
    recorder.warn(table.warnings());
    List<WorkList> lists = new ArrayList<>();
    List<WorkList.Asset> assets = new ArrayList<>();
    List<Problem> refusals = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      String name = table.name(row);
      List<String> cells = table.overrides(row);
      try {
        Advised advised = advise(load.apply(cells), name);
        lists.add(advised.list);
        List<String> warnings =
            Stream.concat(table.inheritedByCopies(row).stream(), advised.warnings.stream())
                .toList();
        assets.add(new WorkList.Asset(name, cells, warnings, null));
      } catch (InputException refused) {
        Problem refusal = Problem.error("invalid", table.at(row), cause(refused));
        refusals.add(refusal);
        assets.add(new WorkList.Asset(name, cells, List.of(), refusal.headline()));
      }
      options.monitor().progress("Assets", row + 1, table.size());
    }
    if (lists.isEmpty()) {
      // If the study or the policy's name is at fault, that is the mistake to report.
      load.apply(List.of()).study().policy(policy);
      throw new InputException(refusals);
    }
    warnOf(assets);
    return finish(joined(lists, assets), refusals.isEmpty());
  }

  private static List<Problem> mistakes(
      Function<List<String>, StudyFile> load, List<String> cells) {
    try {
      return load.andThen(file -> List.<Problem>of()).apply(cells);
    } catch (InputException refused) {
      return refused.problems();
    }
  }

  /** A cell reaches the study as a --set, but the user wrote no such flag. */
  private static String cause(InputException refused) {
    return refused.problems().stream()
        .limit(3)
        .map(problem -> problem.headline().replaceFirst("^--set ", ""))
        .collect(Collectors.joining(" "));
  }

  private void warnOf(List<WorkList.Asset> assets) {
    List<WorkList.Asset> refused = assets.stream().filter(asset -> asset.error() != null).toList();
    refused.stream()
        .limit(MOST_REFUSALS)
        .forEach(
            asset ->
                recorder.warn(
                    "the work list leaves out "
                        + Spelling.quote(asset.asset())
                        + ", which has bad input. "
                        + asset.error()));
    if (refused.size() > MOST_REFUSALS) {
      recorder.warn(
          "the work list leaves out "
              + Numbers.readable(refused.size())
              + " assets in all; assets.csv lists them.");
    }
    Map<String, List<String>> byAsset = new LinkedHashMap<>();
    assets.forEach(asset -> byAsset.put(asset.asset(), asset.warnings()));
    FleetWarnings.grouped(byAsset).forEach(recorder::warn);
  }

  private static WorkList joined(List<WorkList> lists, List<WorkList.Asset> assets) {
    List<String> plan = lists.get(0).description();
    return new WorkList(
        lists.get(0).policy(),
        lists.stream().allMatch(list -> list.description().equals(plan)) ? plan : List.of(),
        lists.stream().flatMap(list -> list.assumptions().stream()).distinct().toList(),
        lists.stream()
            .flatMap(list -> list.workList().stream())
            .sorted(WorkPlanner.RANKING)
            .toList(),
        lists.stream().flatMap(list -> list.components().stream()).toList(),
        assets);
  }

  private SampleSize size(Study study) {
    Integer given = options.histories();
    if (options.precision() > 0) {
      int most = Objects.requireNonNullElse(given, MOST_FOR_PRECISION);
      return new SampleSize(Math.min(study.histories(), most), most, options.precision(), false);
    }
    return given == null ? SampleSize.usual(study.histories()) : SampleSize.exactly(given);
  }

  private Advised advise(StudyFile file, @Nullable String asset) {
    Study study = file.study();
    long seed = Objects.requireNonNullElse(options.seed(), study.seed());
    Simulator simulator = new Simulator(options.threads(), options.monitor());
    SampleSize size = size(study);
    WorkPlanner planner = new WorkPlanner(study, study.policy(policy), seed, simulator, size);
    WorkList list = planner.advise(asset, asset == null ? "Weighing the choices" : "");
    if (first == null) {
      first = file;
      terms = StudyRun.terms(study, planner.setup(), seed, size.first(), options.overrides());
      file.tables().forEach(recorder::understood);
    }
    recorder.read(file.files());
    choices += list.components().stream().mapToInt(each -> each.choices().size()).sum();
    histories += simulator.histories();
    events += simulator.events();
    List<String> warnings =
        Stream.concat(file.warnings().stream(), simulator.warnings().stream())
            .filter(problem -> !OF_MISSION.contains(problem.kind()))
            .map(Problem::headline)
            .collect(Collectors.toCollection(ArrayList::new));
    warnings.addAll(doubts(list, planner.setup(), study.scenarios(), size));
    return new Advised(list, warnings.stream().distinct().toList());
  }

  /** What limits the trust in the savings. */
  private List<String> doubts(WorkList list, Setup setup, int scenarios, SampleSize size) {
    List<String> doubts = new ArrayList<>();
    if ((scenarios > 1 ? scenarios : size.first()) < 30) {
      doubts.add(
          scenarios > 1
              ? "so few scenarios make the intervals too narrow. Use 100 or more."
              : "so few histories make the intervals too narrow. Use 1,000 or more.");
    }
    if (setup.prices().downtime() == 0
        && setup.components().stream().anyMatch(Component::hasHiddenMode)) {
      doubts.add(
          "downtime has no price, so finding a hidden failure sooner saves nothing. Give a"
              + " downtime_cost before you judge a proof test by this advice.");
    }
    for (WorkList.Prognosis prognosis : list.components()) {
      String name = Spelling.quote(prognosis.component());
      if (prognosis.choices().stream().anyMatch(choice -> !choice.settled())) {
        doubts.add(
            EndlessAgeing.components(setup).anyMatch(prognosis.component()::equals)
                ? "the policy never renews "
                    + name
                    + ", so it fails more often every year, and what an action saves grows with the"
                    + " years that are counted. Give the policy a replacement, and ask again."
                : "what a choice saves on "
                    + name
                    + " still changed when more years were counted, so its size is in doubt.");
      }
      if (options.precision() > 0
          && prognosis.choices().stream().anyMatch(choice -> size.wantsMore(choice.saving()))) {
        doubts.add(
            "the precision was not reached for every choice on "
                + name
                + ". A saving near 0 never reaches it.");
      }
    }
    return doubts;
  }

  private FinishedRun<WorkList> finish(WorkList list, boolean succeeded) {
    StudyFile file = Objects.requireNonNull(first);
    options.overrides().forEach(override -> recorder.addArguments("--set", override));
    addFlag("--policy", policy);
    addFlag("--histories", options.histories());
    addFlag("--precision", options.precision() > 0 ? Numbers.exact(options.precision()) : null);
    addFlag("--seed", options.seed());
    return recorder.finish(
        AdviseCommand.TYPE,
        file.study().name(),
        file.stem(),
        terms,
        list,
        new RunRecorder.Effort(recorder.seconds(), options.threads(), choices, histories, events),
        succeeded);
  }

  private void addFlag(String flag, @Nullable Object value) {
    if (value != null) {
      recorder.addArguments(flag, value);
    }
  }
}
