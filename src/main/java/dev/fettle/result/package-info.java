/**
 * Immutable records of what a run found. Their components, in snake case, are the keys of
 * result.json.
 */
@NullMarked
package dev.fettle.result;

import org.jspecify.annotations.NullMarked;
