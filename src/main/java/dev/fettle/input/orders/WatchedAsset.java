package dev.fettle.input.orders;

import dev.fettle.input.orders.WorkKinds.Kind;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * One asset's orders.
 *
 * @param orders in order of date, and with a failure first among those of one date
 */
record WatchedAsset(String name, List<Job> orders) {
  /** If an asset in service would fall silent for so long less often than this, it has left. */
  private static final double BEYOND_CHANCE = 1e-4;

  /** The fewest dates of orders from which an asset's usual pace of work is judged. */
  private static final int FEW_DATES = 8;

  Job last() {
    return orders.get(orders.size() - 1);
  }

  /** Whether its orders end long before a date, compared with how often they had come. */
  boolean fallsSilentBefore(double end) {
    double[] dates = orders.stream().mapToDouble(Job::date).distinct().toArray();
    double longestGap =
        IntStream.range(1, dates.length).mapToDouble(i -> dates[i] - dates[i - 1]).max().orElse(0);
    double first = dates[0];
    return dates.length >= FEW_DATES
        && last().kind() != Kind.REMOVAL
        && end - last().date() > 2 * longestGap
        && FastMath.pow((last().date() - first) / (end - first), dates.length - 1) < BEYOND_CHANCE;
  }

  /** The last reading of its meter, after checking that each job has one and that none falls. */
  double lastReading(Table table, Column meter) {
    double highest = 0;
    double beforeToday = 0;
    double today = Double.NaN;
    for (Job order : orders) {
      beforeToday = order.date() == today ? beforeToday : highest;
      today = order.date();
      String fault =
          order.meter() < beforeToday
              ? "is below an earlier reading of this asset. Correct it, and carry the count on"
                  + " where a meter was changed"
              : Double.isNaN(order.meter()) && order.kind() != Kind.OTHER
                  ? "gives no reading for this job. Fill it in"
                  : "";
      if (!fault.isEmpty()) {
        throw table.error(
            order.row(),
            meter.index(),
            fault + ". To use the dates instead, add " + meter.flag(Role.IGNORE) + ".");
      }
      highest = order.meter() > highest ? order.meter() : highest;
    }
    return highest;
  }

  /** Joins the orders that belong to one stop. */
  static List<Job> jobs(List<Job> orders, double within) {
    List<Job> jobs = new ArrayList<>();
    for (Job order : orders) {
      int last = jobs.size() - 1;
      if (last >= 0 && jobs.get(last).takesIn(order, within)) {
        jobs.set(last, jobs.get(last).with(order));
      } else {
        jobs.add(order);
      }
    }
    return jobs;
  }
}
