/** The reports of the commands on studies and failure records. */
@NullMarked
package dev.fettle.report.view.study;

import org.jspecify.annotations.NullMarked;
