package dev.fettle.fleet;

import dev.fettle.base.Monitor;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs trials where the fleet runs, and keeps their results in its journal for a resumed run. */
record TrialRunner(FleetRequest request, FleetExecutor executor, Journal journal, Monitor monitor) {
  /** The trials' results, in their order. */
  List<PolicyTrial.Result> run(String stage, List<PolicyTrial> trials) {
    List<PolicyTrial> left = trials.stream().filter(trial -> !journal.has(trial)).toList();
    if (!left.isEmpty()) {
      AtomicInteger done = new AtomicInteger(trials.size() - left.size());
      monitor.progress(stage, done.get(), trials.size());
      executor.run(
          request,
          left,
          (place, json) -> {
            journal.put(left.get(place), json);
            synchronized (done) {
              monitor.progress(stage, done.incrementAndGet(), trials.size());
            }
          });
    }
    return trials.stream().map(journal::get).toList();
  }
}
