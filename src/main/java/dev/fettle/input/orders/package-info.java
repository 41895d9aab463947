/**
 * Reads a log of work orders as the jobs that were done on each part. Start at {@link
 * dev.fettle.input.orders.WorkOrderLog}.
 */
@NullMarked
package dev.fettle.input.orders;

import org.jspecify.annotations.NullMarked;
