/**
 * A component within a history, and the interfaces through which tasks and dependencies act on it.
 */
@NullMarked
package dev.fettle.simulation.component;

import org.jspecify.annotations.NullMarked;
