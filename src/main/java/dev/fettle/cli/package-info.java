/**
 * The command line. It offers each command of the catalog, prints results and errors, and handles
 * Ctrl-C. The three commands that give no result (init, workbench and completion) are here too.
 */
@NullMarked
package dev.fettle.cli;

import org.jspecify.annotations.NullMarked;
