package dev.fettle.cli;

import dev.fettle.base.Monitor;
import dev.fettle.base.OverallProgress;
import java.io.PrintWriter;
import java.util.Locale;

/**
 * One progress bar for a whole run, on standard error, shown on a terminal once a run has taken a
 * moment.
 */
final class ProgressDisplay implements Monitor, AutoCloseable {
  private static final int WIDTH = 76;
  private static final int BAR = 20;
  private static final double QUIET_SECONDS = 0.4;

  private final PrintWriter err;
  private final boolean onTerminal = Terminal.isStandardError();
  private final long began = System.nanoTime();
  private final OverallProgress overall = new OverallProgress();
  private double shownAt;

  ProgressDisplay(PrintWriter err) {
    this.err = err;
  }

  @Override
  public boolean interrupted() {
    return Interruption.happened();
  }

  @Override
  public void progress(String stage, long done, long total) {
    double share = overall.after(stage, done, total);
    double seconds = (System.nanoTime() - began) / 1e9;
    if (onTerminal && seconds > QUIET_SECONDS) {
      show(line(stage, share, seconds), seconds);
    }
  }

  /** Such as "Confirming [===== ] 52%, about 20 s left". */
  static String line(String stage, double share, double seconds) {
    int filled = (int) (share * BAR);
    double left = seconds * (1 - share) / share;
    String time =
        left < 90
            ? (long) Math.ceil(left) + " s"
            : left < 5400 ? Math.round(left / 60) + " min" : Math.round(left / 3600) + " h";
    return String.format(
        Locale.ROOT,
        "%-26.26s [%s%s] %2d%%%s",
        stage,
        "=".repeat(filled),
        " ".repeat(BAR - filled),
        Math.min(99, (int) (100 * share)),
        share < 0.01 ? "" : ", about " + time + " left");
  }

  private synchronized void show(String line, double seconds) {
    if (seconds > shownAt + 0.1) {
      shownAt = seconds;
      print(line + " ".repeat(Math.max(0, WIDTH - line.length())));
    }
  }

  private void print(String line) {
    if (!Interruption.happened()) {
      err.print("\r" + line);
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (shownAt > 0) {
      print(" ".repeat(WIDTH) + "\r");
      shownAt = 0;
    }
  }
}
