/** The parts from which reports are built, and their writing as HTML, CSV and JSON. */
@NullMarked
package dev.fettle.report.page;

import org.jspecify.annotations.NullMarked;
