/** Living conditions over time: their values and means, and the grid on which rules read them. */
@NullMarked
package dev.fettle.condition;

import org.jspecify.annotations.NullMarked;
