/**
 * Moves a fuzzy mode's numbers and rules towards failure records, and gives the doubt that is left.
 */
@NullMarked
package dev.fettle.calibration;

import org.jspecify.annotations.NullMarked;
