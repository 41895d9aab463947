package dev.fettle.simulation.component;

import dev.fettle.simulation.job.JobDispatcher;
import dev.fettle.simulation.job.Mishaps;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.HistoryOptions;
import dev.fettle.simulation.system.KnownStops;
import dev.fettle.simulation.system.SystemState;
import dev.fettle.simulation.time.ChangedComponents;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventList;

/**
 * What all the components of a history share.
 *
 * @param firstSlot the first component's slot in the event list; the others follow it
 */
public record Plant(
    Clock clock,
    EventList events,
    int firstSlot,
    ChangedComponents changed,
    SystemState system,
    KnownStops stops,
    JobDispatcher dispatcher,
    HistoryListener listener,
    HistoryOptions options,
    Mishaps mishaps) {}
