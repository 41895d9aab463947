/** Reads tables of readings of wear. */
@NullMarked
package dev.fettle.input.wear;

import org.jspecify.annotations.NullMarked;
