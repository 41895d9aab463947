package dev.fettle.cli;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/**
 * Handles Ctrl-C. The program ends at once, unless its command has asked to finish first. Either
 * way its last line says what was kept and how to go on. A signal is for the whole process, so the
 * state is static.
 */
final class Interruption {
  /** The exit status after Ctrl-C. */
  static final int STATUS = 130;

  /** How long a command may take to wind up before the program ends anyway. */
  private static final int GRACE_SECONDS = 120;

  private static final CountDownLatch ENDED = new CountDownLatch(1);

  private static volatile String kept = "Nothing was written. Run the command again to start over.";
  private static volatile boolean happened;
  private static boolean finishing;

  private Interruption() {}

  /** Runs the program's command and gives its status. After a signal, Java sets the status. */
  static int watch(PrintWriter err, IntSupplier command) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> onShutdown(err)));
    int status;
    try {
      status = command.getAsInt();
    } finally {
      ENDED.countDown();
    }
    if (happened) {
      awaitHalt();
    }
    return status;
  }

  private static void onShutdown(PrintWriter err) {
    if (ENDED.getCount() == 0) {
      return;
    }
    boolean waits;
    synchronized (Interruption.class) {
      happened = true;
      waits = finishing;
    }
    if (Terminal.isStandardError()) {
      // The cursor is behind the progress bar or the echo of the key.
      err.println(waits ? "\nStopping..." : "");
    }
    try {
      boolean late = waits && !ENDED.await(GRACE_SECONDS, TimeUnit.SECONDS);
      err.println((late ? "Interrupted, and stopping took too long. " : "Interrupted. ") + kept);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  static boolean happened() {
    return happened;
  }

  /** Sets the message that says what is kept, and how to go on, if Ctrl-C ends the program. */
  static void setMessage(String whatIsKept) {
    kept = whatIsKept;
  }

  /**
   * From now on a signal waits for the command's end. If a signal has come already, this method
   * never returns, so the command cannot begin to write something that it could not finish.
   */
  static void finishBeforeExit() {
    synchronized (Interruption.class) {
      if (finishing || !happened) {
        finishing = true;
        return;
      }
    }
    awaitHalt();
  }

  private static void awaitHalt() {
    while (happened) {
      LockSupport.park();
    }
  }
}
