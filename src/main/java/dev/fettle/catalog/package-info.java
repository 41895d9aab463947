/** The list of commands, which the command line, {@code compare} and the workbench read. */
@NullMarked
package dev.fettle.catalog;

import org.jspecify.annotations.NullMarked;
