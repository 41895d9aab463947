/**
 * Declares and reads the decisions of a search or a sweep: the paths that each one sets, and the
 * values to try.
 */
@NullMarked
package dev.fettle.input.vary;

import org.jspecify.annotations.NullMarked;
