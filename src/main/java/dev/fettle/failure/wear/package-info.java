/** The mathematics of measured wear: the gamma process's paths and its first passage. */
@NullMarked
package dev.fettle.failure.wear;

import org.jspecify.annotations.NullMarked;
