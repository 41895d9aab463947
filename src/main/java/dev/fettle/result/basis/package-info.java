/** What a result rests on, as its report records it. */
@NullMarked
package dev.fettle.result.basis;

import org.jspecify.annotations.NullMarked;
