/** How a result is shown, with the panels and tables that several commands share. */
@NullMarked
package dev.fettle.report.view;

import org.jspecify.annotations.NullMarked;
