/** Doubts the numbers of a study that can be read, but can hardly be meant. */
@NullMarked
package dev.fettle.input.check;

import org.jspecify.annotations.NullMarked;
