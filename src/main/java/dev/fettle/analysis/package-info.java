/**
 * Questions that are answered by simulating several policies: sweeps, sensitivity, and the checks
 * on a recommendation.
 */
@NullMarked
package dev.fettle.analysis;

import org.jspecify.annotations.NullMarked;
