/** What every other package shares: located problems, units, number formats and random streams. */
@NullMarked
package dev.fettle.base;

import org.jspecify.annotations.NullMarked;
