/** Shows how rules stand against failure records, and what calibration has changed. */
@NullMarked
package dev.fettle.report.view.calibration;

import org.jspecify.annotations.NullMarked;
