package dev.fettle.cli;

import dev.fettle.Progress;
import java.io.PrintWriter;
import java.util.function.BooleanSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, shown on a terminal once a run has taken a moment. */
final class Bar implements Progress, AutoCloseable {
  private static final int WIDTH = 72;
  private static final long QUIET_NANOS = 400_000_000;

  private final PrintWriter err;
  private final BooleanSupplier interrupted;

  /** Java names the encoding of standard error in this property only if that is a terminal. */
  private final boolean onTerminal =
      System.getProperty("sun.stderr.encoding") != null || Boolean.getBoolean("fettle.terminal");

  private final long began = System.nanoTime();
  private @Nullable ProgressBar bar;

  Bar(PrintWriter err, BooleanSupplier interrupted) {
    this.err = err;
    this.interrupted = interrupted;
  }

  @Override
  public boolean interrupted() {
    return interrupted.getAsBoolean();
  }

  @Override
  public void advanced(String stage, long done, long total) {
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
    err.print("\r" + line);
    err.flush();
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
