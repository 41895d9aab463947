/** The result of checking rules against failure records. */
@NullMarked
package dev.fettle.result.calibration;

import org.jspecify.annotations.NullMarked;
