/** Chains of backward and forward rules, which turn conditions into a state of degradation. */
@NullMarked
package dev.fettle.failure.rules;

import org.jspecify.annotations.NullMarked;
