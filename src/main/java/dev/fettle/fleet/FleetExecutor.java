package dev.fettle.fleet;

import dev.fettle.base.Workers;
import dev.fettle.input.file.FileSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** Where a fleet's work runs. */
public interface FleetExecutor {
  /**
   * Hands each task's place in the list and its result, as JSON, to {@code receiver} when it is
   * ready, from any thread. One run of a fleet calls this several times.
   */
  void run(
      FleetRequest request, List<? extends FleetTask> tasks, BiConsumer<Integer, String> receiver);

  /**
   * Runs the tasks on this machine. Each thread takes one at a time. If there are fewer tasks than
   * threads, each task gets several threads.
   */
  static FleetExecutor local(int threads) {
    return (request, tasks, receiver) -> {
      AtomicInteger next = new AtomicInteger();
      int workers = Math.max(1, Math.min(threads, tasks.size()));
      Workers.run(
          workers,
          () -> {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
              receiver.accept(i, tasks.get(i).run(request, FileSource.DISK, threads / workers));
            }
          },
          () -> next.set(tasks.size()));
    };
  }
}
