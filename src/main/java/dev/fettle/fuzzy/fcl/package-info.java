/** Reads the text of an FCL file into function blocks, and reports its mistakes. */
@NullMarked
package dev.fettle.fuzzy.fcl;

import org.jspecify.annotations.NullMarked;
