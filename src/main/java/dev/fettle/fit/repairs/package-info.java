/**
 * Fits the repeated failures of assets that are repaired, and finds what a repair does to the age.
 */
@NullMarked
package dev.fettle.fit.repairs;

import org.jspecify.annotations.NullMarked;
