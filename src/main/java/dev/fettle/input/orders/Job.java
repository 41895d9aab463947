package dev.fettle.input.orders;

import dev.fettle.input.orders.WorkKinds.Kind;

/**
 * The work at one stop, which may have taken several orders. Dates are hours since 1970.
 *
 * @param row the row of the order that gives the job its kind
 * @param word the log's word for its kind of work
 * @param part empty if it names none
 * @param hours its duration; NaN if the log has none
 * @param cost NaN if the log has none
 * @param meter the reading of the asset's meter; NaN if the log has none
 */
record Job(
    int row,
    Kind kind,
    String word,
    String part,
    String mode,
    double date,
    double hours,
    double cost,
    double meter) {
  /** The date on which the part ran again. */
  double end() {
    return Double.isNaN(hours) ? date : date + hours;
  }

  /** Whether a later order is part of this job. A failure soon after a renewal is not. */
  boolean takesIn(Job later, double within) {
    return later.kind != Kind.REMOVAL
        && kind != Kind.REMOVAL
        && (later.date <= end()
            || (later.date <= date + within && (kind == Kind.FAILURE || later.kind == kind)));
  }

  Job with(Job later) {
    return new Job(
        row,
        kind,
        word,
        part,
        mode.isEmpty() ? later.mode : mode,
        date,
        later.date <= end() && later.hours > 0 ? Math.max(end(), later.end()) - date : hours,
        Double.isNaN(cost) ? later.cost : Double.isNaN(later.cost) ? cost : cost + later.cost,
        meter);
  }
}
