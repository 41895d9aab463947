package dev.fettle.workbench;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyRun;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.report.Fragment;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One command that runs in the background, on the saved files. */
final class BackgroundRun implements Monitor {
  /** {@code state} is running, done, cancelled or failed. */
  record Status(
      String state,
      String stage,
      double share,
      @Nullable Fragment front,
      @Nullable String result,
      @Nullable String error) {}

  private final StudyFile file;
  private volatile boolean cancelled;
  private volatile String stage = "Starting";
  private volatile double share;
  private volatile List<double[]> front = List.of();
  private volatile @Nullable Status end;

  BackgroundRun(WorkingFolder folder, Request request) {
    String command = request.text("command");
    Function<StudyRun, FinishedRun> work =
        switch (command) {
          case "evaluate" -> run -> run.evaluate(List.of());
          case "sweep" -> run -> run.sweep(request.optional("policy"), request.texts("vary"));
          case "optimise" ->
              run ->
                  run.optimise(
                      Optimiser.Strategy.GENETIC,
                      new SearchBudget(SearchBudget.MOST_EVALUATIONS, Units.NEVER));
          default ->
              throw new InputException(
                  Location.of("request"),
                  Spelling.unknown("command", command, List.of("evaluate", "sweep", "optimise")));
        };
    FileSource saved = folder.source(Map.of());
    Path study = Path.of(request.text("study"));
    file =
        switch (command) {
          case "sweep" -> StudyFile.loadToVary(saved, study, List.of(), request.texts("vary"));
          case "optimise" -> StudyFile.loadToSearch(saved, study, List.of());
          default -> StudyFile.load(saved, study, List.of());
        };
    task =
        () ->
            folder.keep(
                work.apply(
                    new StudyRun(command, file, RunOptions.of(List.of()).withMonitor(this))));
  }

  private final Supplier<String> task;

  void start() {
    Thread thread = new Thread(() -> end = run(), "fettle-job");
    thread.setDaemon(true);
    thread.start();
  }

  private Status run() {
    try {
      return new Status("done", "", 1, null, task.get(), null);
    } catch (CancellationException stopped) {
      return new Status("cancelled", "", 0, null, null, null);
    } catch (RuntimeException | VirtualMachineError problem) {
      return new Status("failed", "", 0, null, null, Workbench.describe(problem));
    }
  }

  Status status() {
    Status ended = end;
    return ended != null
        ? ended
        : new Status(
            "running",
            stage,
            share,
            front.isEmpty() ? null : Fragment.front(front, file.study().currency()),
            null,
            null);
  }

  boolean isRunning() {
    return end == null;
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  @Override
  public void progress(String newStage, long done, long total) {
    stage = newStage.isEmpty() ? stage : newStage;
    share = (double) done / Math.max(1, total);
  }

  @Override
  public void front(List<double[]> points) {
    front = points;
  }
}
