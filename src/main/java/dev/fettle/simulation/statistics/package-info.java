/** Turns the events of many histories into figures, breakdowns and curves. */
@NullMarked
package dev.fettle.simulation.statistics;

import org.jspecify.annotations.NullMarked;
