package dev.fettle.cli;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a command finish its writing when the user presses Ctrl-C. */
final class Interruption implements AutoCloseable {
  /** How long a command may take to wind up before the program ends anyway. */
  private static final int GRACE_SECONDS = 120;

  private static final CountDownLatch ENDED = new CountDownLatch(1);

  private final Thread hook;
  private volatile boolean happened;

  /**
   * From now until it is closed, a signal to stop only sets {@link #happened} and prints a notice.
   */
  Interruption(PrintWriter err, String notice) {
    hook =
        new Thread(
            () -> {
              happened = true;
              err.println("\n" + notice);
              try {
                if (!ENDED.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                  err.println("That took too long; giving up.");
                }
              } catch (InterruptedException again) {
                Thread.currentThread().interrupt();
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  boolean happened() {
    return happened;
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      happened = true;
    }
  }

  /** Ends the program; after a signal, with the status that the signal set. */
  static void exit(int status) {
    ENDED.countDown();
    System.exit(status);
  }
}
