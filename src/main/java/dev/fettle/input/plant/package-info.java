/**
 * Declares and reads what the components share: the system, the crews, the spares and the
 * shutdowns.
 */
@NullMarked
package dev.fettle.input.plant;

import org.jspecify.annotations.NullMarked;
