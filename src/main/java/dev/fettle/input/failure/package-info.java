/** Declares and reads the keys of failure models, and of the conditions and files that they use. */
@NullMarked
package dev.fettle.input.failure;

import org.jspecify.annotations.NullMarked;
