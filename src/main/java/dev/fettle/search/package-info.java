/** Finds good policies: sweeps, the genetic and the exhaustive search, and sensitivity. */
@NullMarked
package dev.fettle.search;

import org.jspecify.annotations.NullMarked;
