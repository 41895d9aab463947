/**
 * Remembers the results of fuzzy rules, which are slow to evaluate, for all histories and threads.
 */
@NullMarked
package dev.fettle.simulation.rulecache;

import org.jspecify.annotations.NullMarked;
