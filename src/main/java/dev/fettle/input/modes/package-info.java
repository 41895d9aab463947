/** Declares and reads the keys of failure models, and of the conditions and files that they use. */
@NullMarked
package dev.fettle.input.modes;

import org.jspecify.annotations.NullMarked;
