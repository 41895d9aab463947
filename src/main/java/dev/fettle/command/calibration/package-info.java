/** The command that checks and calibrates rules. */
@NullMarked
package dev.fettle.command.calibration;

import org.jspecify.annotations.NullMarked;
