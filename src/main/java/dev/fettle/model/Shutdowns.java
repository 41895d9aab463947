package dev.fettle.model;

import dev.fettle.base.Units;
import java.util.List;

/**
 * The planned stops of the whole plant. Times are hours.
 *
 * @param listed by rising time, and apart from each other. With a period, this is the first one.
 * @param period infinite unless they repeat
 * @param cost what each one costs, apart from its jobs
 */
public record Shutdowns(List<Shutdown> listed, double period, double cost) {
  public static final Shutdowns NONE = new Shutdowns(List.of(), Units.NEVER, 0);

  /** One stop. */
  public record Shutdown(double start, double lasts) {}

  public boolean isEmpty() {
    return listed.isEmpty();
  }

  /** When the stop with this number, from 0, starts; never if there is no such stop. */
  public double start(long number) {
    if (period < Units.NEVER && !isEmpty()) {
      return Units.tidy(listed.get(0).start + number * period);
    }
    return number < listed.size() ? listed.get((int) number).start : Units.NEVER;
  }

  public double end(long number) {
    return Units.tidy(start(number) + listed.get((int) Math.min(number, listed.size() - 1L)).lasts);
  }

  /** Their period, or else the longest time without the start of one, in a mission this long. */
  public double longestGap(double mission) {
    if (period < Units.NEVER && !isEmpty()) {
      return period;
    }
    double longest = 0;
    double last = 0;
    for (int number = 0; last < mission; number++) {
      double next = Math.min(start(number), mission);
      longest = Math.max(longest, next - last);
      last = next;
    }
    return longest;
  }

  /**
   * The first time, from this one on, at which the plant is shut down. A stop that ends at this
   * very time is over, unless it has no length.
   *
   * @param over how many stops are known to be over
   */
  public double nextFrom(double time, long over) {
    if (isEmpty() || time == Units.NEVER) {
      return Units.NEVER;
    }
    return Math.max(time, start(numberFrom(time, over)));
  }

  /** When the stop began that is on at a time which {@link #nextFrom} has given. */
  public double startOfStopAt(double time, long over) {
    return time == Units.NEVER ? Units.NEVER : start(numberFrom(time, over));
  }

  private long numberFrom(double time, long over) {
    double rounding = 1e-13 * time;
    long number = Math.max(over, (long) ((time - start(0)) / period) - 1);
    while (start(number) < time - rounding && end(number) <= time + rounding) {
      number++;
    }
    return number;
  }
}
