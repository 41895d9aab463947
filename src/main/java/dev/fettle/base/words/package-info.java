/** Puts times, decisions and lines to paste into the words of those who read a result. */
@NullMarked
package dev.fettle.base.words;

import org.jspecify.annotations.NullMarked;
