/**
 * Time within one history: the clock, the list of coming events, calendars, and a component's age.
 */
@NullMarked
package dev.fettle.simulation.time;

import org.jspecify.annotations.NullMarked;
