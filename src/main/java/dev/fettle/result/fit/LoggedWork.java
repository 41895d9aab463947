package dev.fettle.result.fit;

import org.jspecify.annotations.Nullable;

/**
 * The jobs of one kind in a log of work orders.
 *
 * @param kind {@code failure}, {@code renewal} or {@code other}
 * @param name the log's own word, for other work; otherwise empty
 * @param cost null if no job has one
 * @param hours the duration; null if no job has one
 * @param studyLine empty if the log gives neither
 */
public record LoggedWork(
    String kind,
    String name,
    long jobs,
    @Nullable Spread cost,
    @Nullable Spread hours,
    String studyLine) {
  /** The values of the jobs that have one. The standard deviation of a single value is 0. */
  public record Spread(long jobs, double mean, double sd, double median, double max) {}
}
