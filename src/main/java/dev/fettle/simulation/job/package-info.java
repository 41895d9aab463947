/** Jobs within a history, and the crews and spares that they wait for. */
@NullMarked
package dev.fettle.simulation.job;

import org.jspecify.annotations.NullMarked;
