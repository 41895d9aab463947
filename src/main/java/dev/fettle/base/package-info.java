/**
 * What every other package shares: errors with their place in a file, units, number formats and
 * random streams.
 */
@NullMarked
package dev.fettle.base;

import org.jspecify.annotations.NullMarked;
