/** Shows what was understood of the tables that a command read. */
@NullMarked
package dev.fettle.report.view.tables;

import org.jspecify.annotations.NullMarked;
