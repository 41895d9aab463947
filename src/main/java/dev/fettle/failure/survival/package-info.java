/**
 * The life of a failure mode that starts new and is never maintained, worked out without
 * simulating.
 */
@NullMarked
package dev.fettle.failure.survival;

import org.jspecify.annotations.NullMarked;
