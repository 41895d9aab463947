/** A study as a tree of values that know their place in the file. */
@NullMarked
package dev.fettle.input.tree;

import org.jspecify.annotations.NullMarked;
