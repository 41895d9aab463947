/**
 * Fuzzy Control Language: reads it, compiles it and infers with it. Knows nothing of maintenance.
 */
@NullMarked
package dev.fettle.fuzzy;

import org.jspecify.annotations.NullMarked;
