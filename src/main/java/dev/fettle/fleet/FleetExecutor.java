package dev.fettle.fleet;

import dev.fettle.base.Monitor;
import dev.fettle.base.Workers;
import dev.fettle.input.file.FileSource;
import dev.fettle.report.page.Json;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** Where a fleet's searches run. */
public interface FleetExecutor {
  /**
   * Hands each asset's index and result, as JSON, to {@code receiver} when it is ready, from any
   * thread.
   */
  void run(
      FleetRequest request, List<FleetRequest.Asset> assets, BiConsumer<Integer, String> receiver);

  /**
   * Runs the searches on this machine. Each thread takes one asset at a time. If there are fewer
   * assets than threads, each search gets several threads.
   */
  static FleetExecutor local(int threads) {
    return (request, assets, receiver) -> {
      AtomicInteger next = new AtomicInteger();
      int workers = Math.max(1, Math.min(threads, assets.size()));
      Workers.run(
          workers,
          () -> {
            for (int i = next.getAndIncrement(); i < assets.size(); i = next.getAndIncrement()) {
              receiver.accept(
                  assets.get(i).index(),
                  Json.compact(
                      request.solve(
                          FileSource.DISK, assets.get(i), threads / workers, Monitor.NONE)));
            }
          },
          () -> next.set(assets.size()));
    };
  }
}
