package dev.fettle.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs one task on several threads at once. The calling thread is one of them. */
public final class Workers {
  private Workers() {}

  /**
   * Returns when every thread has ended, and throws the first failure of any.
   *
   * @param abandon called after a failure, to make the other threads end soon
   */
  public static void run(int threads, Runnable task, Runnable abandon) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (RuntimeException | Error problem) {
            failure.compareAndSet(null, problem);
            abandon.run();
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int t = 1; t < threads; t++) {
      helpers.add(
          CompletableFuture.runAsync(
              guarded,
              work -> {
                Thread thread = new Thread(work, "fettle-worker");
                thread.setDaemon(true);
                thread.start();
              }));
    }
    guarded.run();
    helpers.forEach(CompletableFuture::join);
    Throwable problem = failure.get();
    if (problem instanceof RuntimeException exception) {
      throw exception;
    }
    if (problem instanceof Error error) {
      throw error;
    }
  }
}
