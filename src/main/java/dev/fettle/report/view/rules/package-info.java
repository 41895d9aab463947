/** The reports of the commands on rule files. */
@NullMarked
package dev.fettle.report.view.rules;

import org.jspecify.annotations.NullMarked;
