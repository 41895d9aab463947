package dev.fettle.fleet;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Numbers;
import dev.fettle.base.Resources;
import dev.fettle.base.Spelling;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.command.StudyRun;
import dev.fettle.input.AssetTable;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.TableOptions;
import dev.fettle.model.Candidate;
import dev.fettle.model.Study;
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
  /** A study that none of so many assets makes whole has a mistake of its own. */
  private static final int MOST_ROWS_TRIED = 100;

  private final FleetRequest order;
  private final StudyFile file;
  private final InputFile tableFile;
  private final TableOptions format;
  private final AssetTable table;
  private final RunRecorder recorder = new RunRecorder("fleet");

  public FleetRun(FleetRequest order, Path assets, TableOptions format) {
    this.order = order;
    this.format = format;
    InputFile study =
        InputFile.read(FileSource.DISK, Path.of(order.study()), Location.of(order.study()));
    tableFile = InputFile.read(FileSource.DISK, assets, Location.of(assets.toString()));
    table = new AssetTable(tableFile, format, study);
    file = commonStudy();
    if (file.study().search() == null) {
      throw new InputException(
          file.study().at(),
          "the study has no \"search\", so there is nothing to optimise for the assets. Add one.");
    }
    recorder.read(file.files());
    recorder.read(List.of(tableFile));
    recorder.say(order.study(), assets);
    order.overrides().forEach(override -> recorder.say("--set", override));
    recorder.say(format.asFlags().toArray());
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
    return order.load(FileSource.DISK, new FleetRequest.Asset(0, "", "", cells));
  }

  private boolean loads(List<String> cells) {
    try {
      load(cells);
      return true;
    } catch (InputException refused) {
      return false;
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
   */
  public FinishedRun run(
      FleetExecutor farm,
      double budget,
      boolean resume,
      Path root,
      @Nullable Path out,
      Monitor monitor) {
    ResultFolder folder =
        out == null ? ResultFolder.numbered(root, file.stem(), "fleet") : ResultFolder.named(out);
    folder.check();
    try (Journal journal = new Journal(journal(root, out), fingerprint(), resume)) {
      List<FleetRequest.Asset> left = left(journal);
      AtomicInteger done = new AtomicInteger(table.size() - left.size());
      monitor.progress("Assets", done.get(), table.size());
      farm.run(
          order,
          left,
          (index, json) -> {
            journal.put(index, json);
            synchronized (done) {
              monitor.progress("Assets", done.incrementAndGet(), table.size());
            }
          });
      FinishedRun finished =
          finish(FleetSummary.of(journal, table.size(), budget))
              .write(folder, (outcome, to) -> writeJson(outcome, journal, to));
      journal.discard();
      return finished;
    }
  }

  /**
   * All that the assets' results depend on, but for the files that single assets name. Paths may be
   * written another way.
   */
  private String fingerprint() {
    return Stream.concat(
            Stream.of(
                Resources.version(),
                Json.compact(
                    Arrays.asList(
                        order.overrides(),
                        order.histories(),
                        order.seed(),
                        order.precision(),
                        order.strategy(),
                        order.evaluations(),
                        order.seconds(),
                        format.asFlags())),
                tableFile.sha256()),
            file.files().stream().map(InputFile::sha256))
        .collect(Collectors.joining("\n"));
  }

  /** The assets without a result. Those that had bad input get another try. */
  private List<FleetRequest.Asset> left(Journal journal) {
    Set<Outcome.Source> checked = new HashSet<>();
    List<FleetRequest.Asset> left = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      AssetResult stored = journal.has(row) ? journal.get(row) : null;
      if (stored == null || stored.error() != null) {
        journal.remove(row);
        left.add(
            new FleetRequest.Asset(
                row, table.name(row), table.at(row).toString(), table.overrides(row)));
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

  private FinishedRun finish(Fleet fleet) {
    Study study = file.study();
    Outcome.Terms terms =
        StudyRun.terms(
            study,
            study.nominal(Candidate.of(study.policies().get(0))),
            Objects.requireNonNullElse(order.seed(), study.seed()),
            Objects.requireNonNullElse(order.histories(), study.histories()),
            order.overrides());
    sayIf(order.histories() != null, "--histories", terms.histories());
    sayIf(order.seed() != null, "--seed", terms.seed());
    sayIf(order.precision() > 0, "--precision", Numbers.exact(order.precision()));
    sayIf(order.strategy() == Optimiser.Strategy.EXHAUSTIVE, "--method", "exhaustive");
    sayIf(
        order.evaluations() < SearchBudget.MOST_EVALUATIONS, "--evaluations", order.evaluations());
    sayIf(Double.isFinite(order.seconds()), "--time-limit", order.seconds());
    sayIf(!Double.isNaN(fleet.budget()), "--budget", fleet.budget());
    fleet.refused().stream()
        .limit(5)
        .forEach(
            refusal ->
                recorder.warn(
                    "the totals leave out "
                        + Spelling.quote(refusal.asset())
                        + ", which has bad input. "
                        + refusal.error()));
    if (fleet.refused().size() > 5) {
      recorder.warn(
          "the totals leave out "
              + Numbers.readable(fleet.refused().size())
              + " assets in all; refused.csv lists them.");
    }
    long outside = fleet.plan().stream().filter(row -> !row.meetsLimits()).count();
    if (outside > 0) {
      recorder.warn(
          "no policy is shown to meet the limits for "
              + Numbers.count(outside, "asset", "assets")
              + ", so the plan has the policy that comes closest.");
    }
    if (!fleet.withinBudget()) {
      recorder.warn(
          "the budget is less than the cheapest policies cost, which is "
              + Numbers.significant(fleet.planned().maintenanceCost().mean(), 4)
              + ". The plan shows those.");
    }
    long warned = fleet.plan().stream().filter(row -> !row.warnings().isEmpty()).count();
    if (warned > 0) {
      recorder.warn(
          "the searches of "
              + Numbers.count(warned, "asset", "assets")
              + " gave warnings, which assets.csv lists.");
    }
    return recorder.finish(
        study.name(),
        file.stem(),
        terms,
        fleet,
        new RunRecorder.Effort(recorder.seconds(), 0, 0, 0, 0),
        fleet.refused().isEmpty() && outside == 0 && fleet.withinBudget());
  }

  private void sayIf(boolean given, String flag, Object value) {
    if (given) {
      recorder.say(flag, value instanceof Double number ? Numbers.exact(number) : value);
    }
  }

  /** The summary, with the assets' stored results copied in one by one. */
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
