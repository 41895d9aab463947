/** The one event-driven Monte Carlo engine. */
@NullMarked
package dev.fettle.simulation;

import org.jspecify.annotations.NullMarked;
