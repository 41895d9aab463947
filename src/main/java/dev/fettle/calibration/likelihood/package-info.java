/** The likelihood of failure records under a fuzzy mode, as the simulator would run that mode. */
@NullMarked
package dev.fettle.calibration.likelihood;

import org.jspecify.annotations.NullMarked;
