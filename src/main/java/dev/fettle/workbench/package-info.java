/** The workbench: a page on the user's own machine over the commands. Its routes are internal. */
@NullMarked
package dev.fettle.workbench;

import org.jspecify.annotations.NullMarked;
