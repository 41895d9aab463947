package dev.fettle.simulation.statistics;

/**
 * How much an event counts, by the time at which it happens. Over a mission every event counts
 * once, and money is discounted. In a long run the weights turn a history into an average year.
 */
interface TimeWeights {
  /** What one event at a time adds to a count. */
  double count(double time);

  /** What the hours between two times add to a total of hours. */
  double hours(double from, double to);

  /** What one unit of money at a time adds to a cost. */
  double money(double time);

  /** What one unit of money an hour between two times adds to a cost. */
  double money(double from, double to);
}
