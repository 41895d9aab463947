package dev.fettle.workbench;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.Spelling;
import dev.fettle.catalog.Commands;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.report.Fragment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
  private final Supplier<String> task;
  private volatile boolean cancelled;
  private volatile String stage = "Starting";
  private volatile double share;
  private volatile List<double[]> front = List.of();
  private volatile @Nullable Status end;

  BackgroundRun(WorkingFolder folder, Request request) {
    StudyCommand<?> command = command(request);
    file = command.load(folder.source(Map.of()), Path.of(request.text("study")), List.of());
    task = () -> folder.keep(command.run(file, RunOptions.of(List.of()).withMonitor(this)));
  }

  private static StudyCommand<?> command(Request request) {
    String name = request.text("command");
    return Commands.ALL
        .find(name)
        .<StudyCommand<?>>flatMap(
            type -> Optional.ofNullable(type.workbench()).map(starter -> starter.apply(request)))
        .orElseThrow(
            () ->
                new InputException(
                    Location.of("request"),
                    Spelling.unknown(
                        "command", name, Commands.ALL.names(type -> type.workbench() != null))));
  }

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
            front.isEmpty()
                ? null
                : Fragment.front(front, file.study().currency(), file.study().hasPartialOutput()),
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
