/** Reads a fleet's table: the study path of each column, its unit, and each asset's values. */
@NullMarked
package dev.fettle.input.assets;

import org.jspecify.annotations.NullMarked;
