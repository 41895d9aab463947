package dev.fettle.simulation.statistics;

import dev.fettle.base.Problem;
import java.util.Map;

/**
 * What the histories of one block came to.
 *
 * @param warnings the first warning on each subject, by subject
 */
public record BlockTotals(
    Moments moments, PlannedJobCounts plannedJobs, long events, Map<String, Problem> warnings) {}
