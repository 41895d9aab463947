/**
 * Failure modes within a history. Each kind of failure model has a process that finds its next
 * failure.
 */
@NullMarked
package dev.fettle.simulation.mode;

import org.jspecify.annotations.NullMarked;
