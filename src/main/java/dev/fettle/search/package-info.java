/** Searches for the best policies, with Jenetics or by trying them all. */
@NullMarked
package dev.fettle.search;

import org.jspecify.annotations.NullMarked;
