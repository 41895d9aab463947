/** Fits a gamma process to readings of wear. */
@NullMarked
package dev.fettle.fit.wear;

import org.jspecify.annotations.NullMarked;
