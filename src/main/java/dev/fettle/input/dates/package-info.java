/**
 * Reads dates as people and loggers write them, and settles from a whole column what one date
 * leaves open: the order of day, month and year, and the hour that occurs twice.
 */
@NullMarked
package dev.fettle.input.dates;

import org.jspecify.annotations.NullMarked;
