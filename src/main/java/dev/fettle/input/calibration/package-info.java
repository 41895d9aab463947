/**
 * Reads a fuzzy mode under the conditions of each life in the records, and writes the calibrated
 * study.
 */
@NullMarked
package dev.fettle.input.calibration;

import org.jspecify.annotations.NullMarked;
