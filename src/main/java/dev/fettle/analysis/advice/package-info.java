/**
 * The checks on a recommendation: its room to move, where its saving comes from, and whether it
 * holds up.
 */
@NullMarked
package dev.fettle.analysis.advice;

import org.jspecify.annotations.NullMarked;
