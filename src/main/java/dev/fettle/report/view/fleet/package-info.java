/** The report of a fleet. */
@NullMarked
package dev.fettle.report.view.fleet;

import org.jspecify.annotations.NullMarked;
