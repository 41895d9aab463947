/** Shows a work list, and the choices behind it. */
@NullMarked
package dev.fettle.report.view.today;

import org.jspecify.annotations.NullMarked;
