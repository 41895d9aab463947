/** Writes down a single history, event by event. */
@NullMarked
package dev.fettle.simulation.trace;

import org.jspecify.annotations.NullMarked;
