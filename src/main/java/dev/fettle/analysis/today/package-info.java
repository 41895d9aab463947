/** Weighs what could be done today to each component, in a plant that runs on for ever. */
@NullMarked
package dev.fettle.analysis.today;

import org.jspecify.annotations.NullMarked;
