package dev.fettle.fleet;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Resources;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.StudyRun;
import dev.fettle.input.StudyFile;
import dev.fettle.input.assets.AssetTable;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.TableOptions;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.report.page.Json;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.AssetResult;
import dev.fettle.result.study.Fleet;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a fleet, from its files to its result's folder. */
public final class FleetRun {
  /**
   * If this many assets all fail to complete the study, the mistake is taken to be in the study.
   */
  private static final int MOST_ROWS_TRIED = 100;

  /** The stage in which each asset has its own search. */
  static final String SEARCHING = "Assets";

  private final FleetRequest request;
  private final StudyFile file;
  private final InputFile tableFile;
  private final TableOptions format;
  private final AssetTable table;
  private final RunRecorder recorder = new RunRecorder();

  public FleetRun(FleetRequest request, Path assets, TableOptions format) {
    this.request = request;
    this.format = format;
    InputFile study =
        InputFile.read(FileSource.DISK, Path.of(request.study()), Location.of(request.study()));
    tableFile = InputFile.read(FileSource.DISK, assets, Location.of(assets.toString()));
    table = new AssetTable(tableFile, format, study, request.options(List.of(), 1).settings());
    file = commonStudy();
    if (file.study().search() == null) {
      throw new InputException(
          file.study().at(),
          "the study has no \"search\", so there is nothing to optimise for the assets. Add one.");
    }
    table.checkPaths(this::mistakes);
    recorder.understood(table.reading());
    file.tables().forEach(recorder::understood);
    recorder.warn(table.warnings());
    recorder.read(file.files());
    recorder.read(List.of(tableFile));
    recorder.addArguments(request.study(), assets);
    request.overrides().forEach(override -> recorder.addArguments("--set", override));
    recorder.addArguments(format.asFlags().toArray());
  }

  /**
   * The study that the assets share. If it is whole only with the table's values, it takes those
   * that it needs from the first asset that has them.
   */
  private StudyFile commonStudy() {
    try {
      return load(List.of());
    } catch (InputException refused) {
      List<String> cells =
          IntStream.range(0, Math.min(table.size(), MOST_ROWS_TRIED))
              .mapToObj(table::overrides)
              .filter(this::loads)
              .findFirst()
              .orElseThrow(() -> refused);
      List<String> needed = cells;
      for (String cell : cells) {
        List<String> fewer = needed.stream().filter(other -> !other.equals(cell)).toList();
        needed = loads(fewer) ? fewer : needed;
      }
      return load(needed);
    }
  }

  private StudyFile load(List<String> cells) {
    return request.load(FileSource.DISK, new FleetRequest.Asset(0, "", "", cells));
  }

  private boolean loads(List<String> cells) {
    return mistakes(cells).isEmpty();
  }

  private List<Problem> mistakes(List<String> cells) {
    try {
      load(cells);
      return List.of();
    } catch (InputException refused) {
      return refused.problems();
    }
  }

  /**
   * Where the finished assets are kept until the result is written: beside that folder, or under
   * the root of the numbered ones.
   */
  public Path journal(Path root, @Nullable Path out) {
    return out == null
        ? root.resolve(ResultFolder.fileName(file.stem())).resolve("fleet.unfinished")
        : Path.of(out.toAbsolutePath().normalize() + ".unfinished");
  }

  /**
   * Runs what is left to do, and writes the result.
   *
   * @param budget NaN for none
   * @param out null for the next numbered folder under {@code root}
   * @param beforeWriting called when nothing is left to simulate
   */
  public FinishedRun<Fleet> run(
      FleetExecutor executor,
      double budget,
      boolean resume,
      Path root,
      @Nullable Path out,
      Monitor monitor,
      Runnable beforeWriting) {
    ResultFolder folder =
        out == null
            ? ResultFolder.numbered(root, file.stem(), FleetCommand.NAME)
            : ResultFolder.named(out);
    folder.check();
    try (Journal journal = new Journal(journal(root, out), fingerprint(), resume)) {
      boolean longRun = AssetSearch.isLongRun(file.study());
      List<AssetSearch> left =
          left(journal).stream().map(asset -> new AssetSearch(asset, longRun)).toList();
      AtomicInteger done = new AtomicInteger(table.size() - left.size());
      monitor.progress(SEARCHING, done.get(), table.size());
      executor.run(
          request,
          left,
          (place, json) -> {
            journal.put(left.get(place).asset().index(), json);
            synchronized (done) {
              monitor.progress(SEARCHING, done.incrementAndGet(), table.size());
            }
          });
      Fleet fleet =
          FleetSummary.of(
              new TrialRunner(request, executor, journal, monitor),
              IntStream.range(0, table.size()).mapToObj(this::asset).toList(),
              Objects.requireNonNull(file.study().search()),
              budget);
      beforeWriting.run();
      FinishedRun<Fleet> finished =
          finish(fleet).write(folder, (outcome, to) -> writeJson(outcome, journal, to));
      journal.discard();
      return finished;
    }
  }

  /**
   * Lists everything on which the assets' results depend, except the files that single assets name.
   * Files are listed by their content, so a resumed run may spell their paths differently.
   */
  private String fingerprint() {
    return Stream.concat(
            Stream.of(
                Resources.version(),
                Journal.FORMAT,
                Json.compact(
                    Arrays.asList(
                        request.overrides(),
                        request.histories(),
                        request.seed(),
                        request.precision(),
                        request.strategy(),
                        request.evaluations(),
                        request.seconds(),
                        format.asFlags())),
                tableFile.sha256()),
            file.files().stream().map(InputFile::sha256))
        .collect(Collectors.joining("\n"));
  }

  private FleetRequest.Asset asset(int row) {
    return new FleetRequest.Asset(
        row, table.name(row), table.at(row).toString(), table.overrides(row));
  }

  /** The assets without a result. Those that had bad input get another try. */
  private List<FleetRequest.Asset> left(Journal journal) {
    Set<Outcome.Source> checked = new HashSet<>();
    List<FleetRequest.Asset> left = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      AssetResult stored = journal.has(row) ? journal.get(row) : null;
      if (stored == null || stored.error() != null) {
        journal.remove(row);
        left.add(asset(row));
        continue;
      }
      for (Outcome.Source input : stored.inputs()) {
        if (checked.add(input)
            && !InputFile.read(FileSource.DISK, Path.of(input.file()), table.at(row))
                .sha256()
                .equals(input.sha256())) {
          throw journal.error(
              input.file()
                  + " has changed since this run began. Put it back, or remove the folder to start"
                  + " again.");
        }
      }
    }
    return left;
  }

  private FinishedRun<Fleet> finish(Fleet fleet) {
    Study study = file.study();
    Outcome.Terms terms =
        StudyRun.terms(
            study,
            study.nominal(Candidate.of(study.policies().get(0))),
            Objects.requireNonNullElse(request.seed(), study.seed()),
            Objects.requireNonNullElse(request.histories(), study.histories()),
            request.overrides());
    addFlagIf(request.histories() != null, "--histories", terms.histories());
    addFlagIf(request.seed() != null, "--seed", terms.seed());
    addFlagIf(request.precision() > 0, "--precision", Numbers.exact(request.precision()));
    addFlagIf(request.strategy() == Optimiser.Strategy.EXHAUSTIVE, "--method", "exhaustive");
    addFlagIf(
        request.evaluations() < SearchBudget.MOST_EVALUATIONS,
        "--evaluations",
        request.evaluations());
    addFlagIf(Double.isFinite(request.seconds()), "--time-limit", request.seconds());
    addFlagIf(!Double.isNaN(fleet.budget()), "--budget", fleet.budget());
    FleetWarnings.of(fleet, terms.longRun()).forEach(recorder::warn);
    return recorder.finish(
        FleetCommand.TYPE,
        study.name(),
        file.stem(),
        terms,
        fleet,
        new RunRecorder.Effort(recorder.seconds(), 0, 0, 0, 0),
        fleet.refused().isEmpty()
            && fleet.plan().stream().allMatch(Fleet.Row::meetsLimits)
            && fleet.withinBudget());
  }

  private void addFlagIf(boolean given, String flag, Object value) {
    if (given) {
      recorder.addArguments(flag, value instanceof Double number ? Numbers.exact(number) : value);
    }
  }

  /** Writes the summary, and then copies in the assets' stored results one by one. */
  private void writeJson(Outcome outcome, Journal journal, OutputStream to) throws IOException {
    String summary = Json.of(outcome);
    to.write(
        (summary.substring(0, summary.lastIndexOf('}')).stripTrailing() + ",\n \"assets\": [")
            .getBytes(StandardCharsets.UTF_8));
    for (int row = 0; row < table.size(); row++) {
      to.write((row == 0 ? "\n" : ",\n").getBytes(StandardCharsets.UTF_8));
      journal.copy(row, to);
    }
    to.write("\n ]\n}\n".getBytes(StandardCharsets.UTF_8));
  }
}
