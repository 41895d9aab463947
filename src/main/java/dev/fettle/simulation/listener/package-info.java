/** What a history reports to those who watch it, such as the statistics and a trace. */
@NullMarked
package dev.fettle.simulation.listener;

import org.jspecify.annotations.NullMarked;
