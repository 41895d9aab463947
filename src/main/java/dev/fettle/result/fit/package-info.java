/** The parts of a fit's result that only some kinds of records have. */
@NullMarked
package dev.fettle.result.fit;

import org.jspecify.annotations.NullMarked;
