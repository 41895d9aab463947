/** Cuts a .fis or .fll file into settings, words and names that keep their places in the file. */
@NullMarked
package dev.fettle.fuzzy.formats.text;

import org.jspecify.annotations.NullMarked;
