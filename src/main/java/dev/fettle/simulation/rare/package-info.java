/** Importance sampling for rare figures: which failures are forced, and what weight that gives. */
@NullMarked
package dev.fettle.simulation.rare;

import org.jspecify.annotations.NullMarked;
