/** The state of the whole system within a history: its fault tree, outages and downtime. */
@NullMarked
package dev.fettle.simulation.system;

import org.jspecify.annotations.NullMarked;
