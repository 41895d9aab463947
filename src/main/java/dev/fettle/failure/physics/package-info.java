/** Failure models that come from a part's physics and its operating conditions. */
@NullMarked
package dev.fettle.failure.physics;

import org.jspecify.annotations.NullMarked;
