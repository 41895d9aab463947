package dev.fettle.cli;

import dev.fettle.base.Monitor;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, shown on a terminal once a run has taken a moment. */
final class ProgressDisplay implements Monitor, AutoCloseable {
  private static final int WIDTH = 72;
  private static final long QUIET_NANOS = 400_000_000;

  private final PrintWriter err;
  private final boolean onTerminal = Terminal.isStandardError();
  private final long began = System.nanoTime();
  private @Nullable ProgressBar bar;

  ProgressDisplay(PrintWriter err) {
    this.err = err;
  }

  @Override
  public boolean interrupted() {
    return Interruption.happened();
  }

  @Override
  public void progress(String stage, long done, long total) {
    if (onTerminal && System.nanoTime() - began > QUIET_NANOS) {
      show(stage, done, total);
    }
  }

  private synchronized void show(String stage, long done, long total) {
    if (bar == null || !bar.getTaskName().equals(stage) || bar.getMax() != total) {
      close();
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(100)
              .hideEta()
              .setConsumer(new DelegatingProgressBarConsumer(this::print, WIDTH))
              .build();
    }
    bar.stepTo(done);
  }

  private void print(String line) {
    if (!Interruption.happened()) {
      err.print("\r" + line);
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      print(" ".repeat(WIDTH) + "\r");
      bar = null;
    }
  }
}
