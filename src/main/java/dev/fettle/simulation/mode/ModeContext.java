package dev.fettle.simulation.mode;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.model.Component;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.Usage;

/**
 * All that a failure mode can see of its component and of the history.
 *
 * @param component the component's index
 * @param streamName tells the random numbers of this copy of the component from those of others
 * @param index the mode's index within its component
 */
public record ModeContext(
    int component,
    String componentName,
    String streamName,
    int index,
    Component.FailureMode mode,
    Usage usage,
    Clock clock,
    HistoryListener listener,
    HistoryOptions options) {

  /** The mode's own stream of random numbers for one purpose. */
  RandomStream stream(String purpose) {
    return new StratifiedStream(streamName, mode.name(), purpose);
  }

  /** The same for numbers that decide, together with its failure draws, when the mode fails. */
  RandomStream besideFailures(String purpose) {
    return StratifiedStream.beside(purpose, streamName, mode.name(), "failures");
  }

  /** The same for a purpose that restarts its stream with keys of its own. */
  RandomStream plainStream(String purpose) {
    return new RandomStream(streamName, mode.name(), purpose);
  }
}
